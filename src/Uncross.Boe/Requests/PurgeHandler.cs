using System.Buffers.Binary;
using static Uncross.Boe.RefusedException;

namespace Uncross.Boe;

/// <summary>
/// Purge Orders, and the mass cancel that options send as a Cancel Order. The session waits for each, so that it covers
/// all the orders sent before it and none sent after.
/// </summary>
internal sealed class PurgeHandler(SessionContext session, SessionReports reports)
{
    private const int MaxIdenticalPerSecond = 20;
    private const int MaxRiskGroups = 10;

    private byte[] _last = [];
    private SecondWindow _identical = new(MaxIdenticalPerSecond);

    public void Take(BoeMessage message, ReadOnlySpan<byte> bytes)
    {
        try
        {
            CheckRate(bytes[Frame.HeaderLength..]);
            Run(message);
        }
        catch (RefusedException refusal)
        {
            Rejects.Send(message, refusal.Code, refusal.Message, session.Venue.ClockOrRealTime(), session.Output);
        }
        catch (VenueException)
        {
            const string Text = "The venue is not answering. Orders may still be live.";
            Rejects.Send(message, ReasonCodes.Unforeseen, Text, session.Venue.ClockOrRealTime(), session.Output);
        }
    }

    private static List<string> RiskGroupsIn(BoeMessage message) =>
        [.. message.RiskGroups.ToArray().Chunk(2).Select(group => $"{BinaryPrimitives.ReadUInt16LittleEndian(group)}")];

    private void CheckRate(ReadOnlySpan<byte> body)
    {
        if (!body.SequenceEqual(_last))
        {
            _last = body.ToArray();
            _identical = new SecondWindow(MaxIdenticalPerSecond);
        }

        ThrowIf(!_identical.TryTake(), "The same purge is taken 20 times a second.", ReasonCodes.MessageRate);
    }

    private void Run(BoeMessage message)
    {
        var instruction = PurgeInstruction.Read(message.Text(Field.MassCancelInst))
            ?? throw Unsupported(Field.MassCancelInst, "A or F; M, S or B; N, or L after F");
        var purge = PurgeIn(message, instruction);
        var origin = session.NewOrigin();
        origin.AcknowledgedOnce = !instruction.ReportsEach;
        var cancelled = purge.RunAsync(session.Members, key: null, origin).GetAwaiter().GetResult();
        reports.ReadAll();
        if (instruction.IsAcknowledged)
        {
            message.Type = MessageType.MassCancelAcknowledgment;
            message.Set(Field.CancelledOrderCount, cancelled);
            Rejects.SendUnsequenced(message, session.Venue.ClockOrRealTime(), session.Output);
        }
    }

    private Purge PurgeIn(BoeMessage message, PurgeInstruction instruction)
    {
        var groups = RiskGroupsIn(message);
        var namesSymbol = message.Has(Field.Symbol) || message.Has(Field.RiskRoot);
        ThrowIf(instruction.IsAcknowledged && !message.Has(Field.MassCancelId), "S and B need a MassCancelID.");
        ThrowIf(instruction.IsForOneFirm && !message.Carries(Field.ClearingFirm), "F needs a ClearingFirm.");
        ThrowIf(groups.Count > MaxRiskGroups, "A purge has at most 10 risk groups.");
        ThrowIf(
            namesSymbol && (groups.Count > 0 || message.Has(Field.MatchingUnit)),
            "A symbol cannot go with risk groups or a MatchingUnit.");
        ThrowIf(instruction.LocksOut && groups.Count > 0, "A lock-out is of the member, not of a risk group.");
        return new Purge(session.Id.Member)
        {
            Symbols = SymbolsIn(message),
            LockOut = instruction.LocksOut,
            Firm = instruction.IsForOneFirm ? message.Text(Field.ClearingFirm).Trim() : "",
            RiskGroups = groups,
        };
    }

    private IReadOnlyList<Symbol>? SymbolsIn(BoeMessage message)
    {
        if (Instruments.Find(message, session.Venue) is { } symbol)
        {
            return [symbol];
        }

        if (!message.Has(Field.RiskRoot) && !message.Has(Field.MatchingUnit))
        {
            return null;
        }

        var listings = session.Venue.FreshListingsAsync(CancellationToken.None).GetAwaiter().GetResult();
        return message.Has(Field.RiskRoot)
            ? listings.SeriesOf(Instruments.Find([message.Text(Field.RiskRoot).Trim()], session.Venue))
            : session.Members.Units.SymbolsOf((int)message.Number(Field.MatchingUnit), listings)
                ?? throw new RefusedException("The venue has no such MatchingUnit.");
    }
}
