namespace Uncross.Fix;

/// <summary>A session's business: it gives each message to the part that answers it, and reports what is new.</summary>
internal sealed class FixApplication : IDisposable
{
    private readonly SessionContext _session;
    private readonly OrderRequestHandler _requests;
    private readonly KillSwitchRequests _killSwitch;
    private readonly OrderStatuses _orders;
    private readonly SecurityStatuses _securities;
    private readonly ExecutionReporter _executions;
    private readonly SessionReports _reports;

    public FixApplication(SessionContext session)
    {
        _session = session;
        _requests = new OrderRequestHandler(session);
        _orders = new OrderStatuses(session.Venue, session.Blotter, session.Dialect);
        _securities = new SecurityStatuses(session.Venue, session.Send, session.Wake);
        _executions = new ExecutionReporter(session, _requests);
        _reports = new SessionReports(
            session.Members, session.Id, session.Store, session.Blotter, session.Open, _executions, session.Wake);
        _killSwitch = new KillSwitchRequests(session, _reports);
    }

    public OpenRequests Open => _session.Open;

    public UnsavedRequests Unsaved => _session.Unsaved;

    public bool HasUnreadRecords => _reports.IsUnderWay;

    public bool HasUnknownOutcome => _requests.UnknownOutcome is not null;

    /// <summary>Why the session must end, if it must.</summary>
    public string? Fault => _requests.UnknownOutcome ?? _securities.Fault;

    public void RedoUnsaved() => Unsaved.Redo(_reports);

    public void SendRequests() => _requests.Flush();

    public void NoteLogon(ulong? seq) => _session.Numbering.NoteLogon(seq);

    /// <param name="receivedAt">The <see cref="System.Diagnostics.Stopwatch"/> time at which it came.</param>
    /// <param name="hasLaterCome">Whether a message with a higher number came before it.</param>
    public void Take(Message message, long receivedAt, bool hasLaterCome)
    {
        var isKillSwitch = KillSwitchRequests.IsOne(message);
        if (!isKillSwitch && OrderRequest.TypeOf(message.Type()) is null)
        {
            TakeQuestion(message);
        }
        else if (_session.Id.IsDropCopy)
        {
            const string Text = "A drop copy takes no requests about orders. Send them on an order session.";
            _session.Send(RejectMessages.OfBusiness(message, BusinessRejectReasons.Other, Text));
        }
        else if (isKillSwitch)
        {
            _killSwitch.Take(message);
        }
        else
        {
            var request = new OrderRequest(message, _session.Dialect) { ReceivedAt = receivedAt };
            _requests.Take(request, fillsGap: request.IsPossDup && hasLaterCome);
        }
    }

    public void ReportNews(Func<bool> hasRoom, bool isLoggedOn)
    {
        _reports.Read(hasRoom);
        _requests.TakeReplies();
        if (isLoggedOn)
        {
            _securities.ReportChanges();
        }
    }

    public void Dispose()
    {
        _securities.Dispose();
        _reports.Dispose();
    }

    private void TakeQuestion(Message message)
    {
        if (_session.Admission.Member.Rate is { } rate && !rate.TryTake(1))
        {
            _session.Send(RejectMessages.OfBusiness(message, BusinessRejectReasons.Other, rate.Excess));
        }
        else if (message.Type() == MsgTypes.OrderStatusRequest)
        {
            _session.Send(_orders.Answer(message));
        }
        else if (message.Type() == MsgTypes.SecurityStatusRequest)
        {
            _securities.Take(message);
        }
        else
        {
            throw new QuickFix.UnsupportedMessageType();
        }
    }
}
