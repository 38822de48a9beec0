namespace Uncross.Market;

/// <summary>Takes in other venues' quotes and prints.</summary>
internal static class MarketData
{
    public static Refusal? Report(Floor floor, ReportQuote report)
    {
        var (venue, quote) = report;
        var known = floor.State.Away.ByVenue;
        if ((Checks.Name(venue, "venue") ?? Checks.InRange(quote.Bid) ?? Checks.InRange(quote.Ask)) is { } refusal)
        {
            return refusal;
        }

        if (known.Count >= Limits.MaxVenues && !known.ContainsKey(venue))
        {
            return new(RejectReason.LimitExceeded, $"At most {Limits.MaxVenues} venues may quote a symbol at once.");
        }

        if (Counts(floor.State))
        {
            floor.Emit(new QuoteNoted(venue, quote));
            OpeningProcess.NoteQuote(floor, report);
        }

        return null;
    }

    public static Refusal? Report(Floor floor, ReportPrint print)
    {
        if ((Checks.Name(print.Venue, "venue") ?? Checks.InRange(print.Price)) is { } refusal)
        {
            return refusal;
        }

        if (print.Qty < 1)
        {
            return new(RejectReason.InvalidQty, "A print is of at least 1 share.");
        }

        if (Counts(floor.State))
        {
            Sales.Record(floor, print.Price, print.Eligible ? print.Qty : 0, print.Venue);
            OpeningProcess.NotePrint(floor, print.Venue);
        }

        return null;
    }

    /// <summary>A halt shuts market data out (rule 4.7), until a reopening waits for it (rule 5.5).</summary>
    private static bool Counts(MarketState state) => state.Stage != Stage.Ended && (!state.IsHalted || state.Opening is not null);
}
