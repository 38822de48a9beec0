namespace Uncross.Market;

/// <summary>Takes in other venues' quotes and prints.</summary>
internal static class MarketData
{
    public static Refusal? Report(RuleContext context, ReportQuote report)
    {
        var venue = report.Venue;
        var quote = report.Quote;
        var known = context.State.Away.ByVenue;
        var refusal = Checks.Name(venue, "venue") ?? Checks.InRange(quote.Bid) ?? Checks.InRange(quote.Ask);
        if (refusal is not null)
        {
            return refusal;
        }

        if (known.Count >= Limits.MaxVenues && !known.ContainsKey(venue))
        {
            return new(RejectReason.LimitExceeded, $"At most {Limits.MaxVenues} venues may quote a symbol at once.");
        }

        if (IsTakenIn(context.State))
        {
            context.Emit(new QuoteNoted(venue, quote));
            OpeningProcess.NoteQuote(context, report);
        }

        return null;
    }

    public static Refusal? Report(RuleContext context, ReportPrint print)
    {
        if ((Checks.Name(print.Venue, "venue") ?? Checks.InRange(print.Price)) is { } refusal)
        {
            return refusal;
        }

        if (print.Qty < 1)
        {
            return new(RejectReason.InvalidQty, "A print is of at least 1 share.");
        }

        if (IsTakenIn(context.State))
        {
            Sales.Record(context, print.Price, print.Eligible ? print.Qty : 0, print.Venue);
            OpeningProcess.NotePrint(context, print.Venue);
        }

        return null;
    }

    /// <summary>Market data is ignored in a halt, until a reopening is waiting for it.</summary>
    private static bool IsTakenIn(MarketState state) =>
        state.Stage != Stage.Ended && (!state.IsHalted || state.Opening is not null);
}
