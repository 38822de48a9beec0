namespace Uncross.Fix;

/// <summary>Sends a session its reports in FIX, and closes the requests that they answer.</summary>
internal sealed class ExecutionReporter(SessionContext session, OrderRequestHandler requests) : IReportSink
{
    // A cross has two reports, and only the first closes its request.
    private Origin? _lastAnswered;

    private SessionId Id => session.Id;

    public void Report(OrderReport report)
    {
        if (report.Answers is { } type && Id.Sent(report.Origin))
        {
            NoteAnswered(report, type);
        }

        if (!IsWanted(report))
        {
            return;
        }

        var message = ReportMessages.Of(report, session.Dialect);
        var showsRequest = report.Answers is not null && (Id.IsDropCopy || Id.Sent(report.Origin));
        if (report.Kind == ReportKind.Cancelled && showsRequest)
        {
            message.Put(Tags.ClOrdID, report.Origin?.RequestId);
        }

        // A client of the first release knows neither the tag nor the sessions.
        var knowsSessions = Id.Dialect == Dialect.Cboe || report.Order.Terms.FirstSession is not null;
        if (report.Kind == ReportKind.MatchedForClose && knowsSessions)
        {
            message.Put(CboeTags.CmcMatchQty, report.MatchedQty);
        }

        session.Dialect.Finish(message, report);
        if (Id.IsDropCopy)
        {
            DropCopies.Mark(message, report.Order.Session, report.Order.Replaces, session);
        }

        // A member that resets at each logon would be sent an unsaved fill again after a crash, and might book it
        // twice.
        if (report.Kind == ReportKind.Filled && session.Numbering.WasReset)
        {
            session.Store.RequireSave();
        }

        session.Send(message);
    }

    public void Reject(Symbol symbol, Stamp stamp, Rejected rejected, Origin? origin)
    {
        var refusal = new RefusedException(rejected.Reason, rejected.Text);
        if (origin?.Session == Id.Name && session.Open.Take(origin, rejected.Request, stamp.Date) is { } request)
        {
            requests.SendRefusal(request, refusal, session.Dialect.ExecIdOfEvent(symbol, stamp), Moment.Of(stamp));
        }
        else if (Id.Kind == SessionKind.Odrop && rejected.Request is (CommandType.Order or CommandType.Cross))
        {
            var copy = RejectMessages.OfOrder(session.Dialect.ExecIdOfEvent(symbol, stamp), refusal);
            Describe(copy, symbol, rejected.Order!.Value.Id, stamp);
            ReportMessages.Echo(copy, origin?.Tags ?? []);
            session.Dialect.FinishReject(copy, refusal);
            DropCopies.Mark(copy, origin?.Session, replaces: 0, session);
            session.Send(copy);
        }
    }

    // This session has never been told of the order, so the answer can say little about it.
    public void ReportOthersOrder(Symbol symbol, Stamp stamp, string id, CommandType type, Origin origin)
    {
        if (session.Open.Take(origin, type, stamp.Date) is not { } request)
        {
            return;
        }

        var isCancel = type == CommandType.Cancel;
        var report = RejectMessages.OfNoOrder(session.Dialect.ExecIdOfEvent(symbol, stamp));
        Describe(report, symbol, request.ClOrdId, stamp);
        report.Put(Tags.OrigClOrdID, id);
        report.Echo(Tags.Side, request.Message.Find(Tags.Side));
        report.Put(Tags.ExecType, isCancel ? ExecTypes.Cancelled : ExecTypes.Replaced);
        report.Put(Tags.OrdStatus, isCancel ? OrdStatuses.Cancelled : OrdStatuses.Replaced);
        const string Text = "Another of this member's sessions entered the order, and has the full report.";
        report.Put(Tags.Text, session.Dialect.TextOf(ReasonCodes.MemberAsked, Text));
        session.Store.RequireSave();
        session.Send(report);
    }

    private static void Describe(Message report, Symbol symbol, string id, Stamp stamp)
    {
        report.Put(Tags.ClOrdID, id);
        report.Put(Tags.Symbol, symbol.Name);
        report.Put(Tags.Side, FixSides.Undisclosed);
        report.Put(Tags.TransactTime, Moment.Of(stamp));
    }

    private bool IsWanted(OrderReport report) => report.Kind switch
    {
        ReportKind.Busted or ReportKind.Corrected => session.Admission.Session.TradeCorrections,
        ReportKind.Filled => true,
        ReportKind.Cancelled when report.IsOnlyAcknowledgedTo(Id) => false,
        _ => Id.Kind != SessionKind.Drop,
    };

    private void NoteAnswered(OrderReport report, CommandType type)
    {
        var origin = report.Origin;
        var day = report.Stamp.Date;
        if (origin is not null
            && (ReferenceEquals(origin, _lastAnswered) || session.Open.Take(origin, type, day) is not null))
        {
            _lastAnswered = origin;
            return;
        }

        if (origin is not null)
        {
            session.Unsaved.NoteAnsweredAgain(origin);
        }

        var id = report.Kind == ReportKind.Cancelled ? origin?.RequestId : report.Order.Id;
        if (!string.IsNullOrEmpty(id))
        {
            session.Open.NoteUsed(id, origin, day);
        }
    }
}
