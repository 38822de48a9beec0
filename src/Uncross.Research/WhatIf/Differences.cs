using System.Text.Json;

namespace Uncross.Research;

/// <summary>Adds to a report what differs between a symbol's two runs.</summary>
internal sealed class Differences(Rerun rerun)
{
    private const int SharesPerContract = 100;

    private static readonly AuctionPrint NotHeld = new(null, null, 0);

    private readonly string _symbol = rerun.Market.Symbol.Name;

    public void AddTo(WhatIfReport report)
    {
        report.Symbols.Add(_symbol);
        report.Auctions.AddRange(Auctions());
        report.OfficialPrices.AddRange(OfficialPrices());
        report.Halts.AddRange(Halts());
        report.Fills.AddRange(Fills());
        if (First() is { } first && (report.FirstDifference is not { } other || MomentOf(first) < MomentOf(other)))
        {
            report.FirstDifference = first;
        }
    }

    private static Moment MomentOf(FirstDifference first) => new(first.Date, first.Time);

    /// <summary>Leaves out what both runs have, and pairs the rest of each day and kind in order.</summary>
    private static IEnumerable<(DateOnly Date, TKind Kind, T? Was, T? Now)> Unequal<TKind, T>(
        Rerun rerun, Func<Outcome, IEnumerable<(DateOnly Date, TKind Kind, T Value)>> resultsOf)
    {
        var was = resultsOf(rerun.Was).ToLookup(result => (result.Date, result.Kind), result => result.Value);
        var now = resultsOf(rerun.Now).ToLookup(result => (result.Date, result.Kind), result => result.Value);
        foreach (var key in was.Concat(now).Select(group => group.Key).Distinct().OrderBy(key => key.Date))
        {
            var gone = was[key].Except(now[key]).ToList();
            var added = now[key].Except(was[key]).ToList();
            for (var i = 0; i < Math.Max(gone.Count, added.Count); i++)
            {
                yield return (key.Date, key.Kind, gone.ElementAtOrDefault(i), added.ElementAtOrDefault(i));
            }
        }
    }

    private static (DateOnly, TradeKind, AuctionPrint) PrintOf(AuctionResult auction) =>
        (auction.Stamp.Date, auction.Kind, new AuctionPrint(auction.Stamp.Time, auction.Price, auction.Qty));

    private static (DateOnly, OfficialKind, Price?) PriceOf(
        KeyValuePair<(DateOnly Date, OfficialKind Kind), Price> last) =>
        (last.Key.Date, last.Key.Kind, last.Value);

    private IEnumerable<AuctionChange> Auctions() =>
        Unequal(rerun, outcome => outcome.Auctions.All.Select(PrintOf))
            .Select(pair => new AuctionChange(_symbol, pair.Date, pair.Kind, pair.Was ?? NotHeld, pair.Now ?? NotHeld));

    private IEnumerable<OfficialPriceChange> OfficialPrices() =>
        Unequal(rerun, outcome => outcome.OfficialPrices.Select(PriceOf))
            .Select(pair => new OfficialPriceChange(_symbol, pair.Date, pair.Kind, pair.Was, pair.Now));

    private IEnumerable<HaltChange> Halts() =>
        Unequal(rerun, outcome => outcome.Halts.Select(halt => (halt.Date, halt.Kind, (TimeOfDay?)halt.Time)))
            .Select(pair => new HaltChange(_symbol, pair.Date, pair.Kind, pair.Was, pair.Now))
            .OrderBy(change => (change.Date, change.Was ?? change.Now));

    private IEnumerable<FillsChange> Fills()
    {
        var multiplier = rerun.Market.Listing?.Kind == SecurityKind.Option ? SharesPerContract : 1;
        var keys = rerun.Was.Fills.Keys.Union(rerun.Now.Fills.Keys);
        foreach (var key in keys.OrderBy(key => key.Date).ThenBy(key => key.Member, StringComparer.Ordinal))
        {
            var was = rerun.Was.Fills.GetValueOrDefault(key);
            var now = rerun.Now.Fills.GetValueOrDefault(key);
            if (was != now)
            {
                var cash = (now.Cash - was.Cash) * multiplier;
                yield return new(_symbol, key.Date, key.Member, now.Bought - was.Bought, now.Sold - was.Sold, cash);
            }
        }
    }

    private FirstDifference? First()
    {
        if (rerun.Parting is not var (was, now))
        {
            return null;
        }

        var at = new[] { was, now }.OfType<StampedEvent>().Min(stamped => Moment.Of(stamped.Stamp));
        return new FirstDifference(_symbol, at.Date, at.Time, JsonOf(was), JsonOf(now));
    }

    private JsonElement? JsonOf(StampedEvent? stamped) =>
        stamped is null ? null : JsonElement.Parse(EventJsonWriter.ToJson(rerun.Market.Symbol, stamped));
}
