namespace Uncross.Research.Tests;

/// <summary>Holds each what-if against its changed export, played whole.</summary>
public sealed class WhatIfPropertyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_what_if_equals_a_run_of_the_changed_export(int seed) => Compare(seed);

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public void A_what_if_equals_a_run_of_the_changed_export_on_other_days(int seed) => Compare(seed);

    private static void Compare(int seed)
    {
        using var day = PlayedDay.Random(seed);
        var lines = day.Exported();
        var was = new RulesVenue().PlayToEnd(lines);
        var random = new Random(seed);
        var events = was.Players.SelectMany(player => player.Log.Published).Select(stamped => stamped.Event).ToList();
        var renamed = events.OfType<Replaced>().Select(replaced => replaced.NewId).ToHashSet();
        var traders = events.OfType<Trade>().Select(trade => trade.Buyer.Order).ToList();
        var members = traders.Select(order => new Omission(order.Member, null)).Distinct();
        var orders = traders.Where(order => !renamed.Contains(order.Id))
            .OrderBy(_ => random.Next())
            .Select(order => new Omission(order.Member, order.Id));

        Assert.Null(WhatIf.Run(day.Reader, null, []).FirstDifference);
        foreach (var omission in members.Concat(orders.Take(6)))
        {
            var kept = lines.Where(line => !OrdersIn(line.Command).Any(
                order => order.Member == omission.Member && (omission.Id ?? order.Id) == order.Id));
            AssertSays(WhatIf.Run(day.Reader, null, [omission]), was, new RulesVenue().PlayToEnd(kept));
        }

        var other = seed % 3 == 0 ? RuleSettings.Default : RuleSettings.Edition2026;
        var changed = lines.Select(
            line => line.Command is StartDay start ? line with { Command = start with { Settings = other } } : line);
        AssertSays(WhatIf.Run(day.Reader, other, []), was, new RulesVenue().PlayToEnd(changed));
    }

    private static (string Member, string? Id)[] OrdersIn(Command command) => command switch
    {
        EnterCross cross => [(cross.Order.Member, cross.Order.Id), (cross.Contra.Member, cross.Contra.Id)],
        OrderCommand order => [(order.Order.Member, order.Order.Id)],
        Refuse { Order: { } order } => [(order.Member, order.Id)],
        KillSwitchCommand killSwitch => [(killSwitch.Member, null)],
        _ => [],
    };

    private static void AssertSays(WhatIfReport report, RulesVenue was, RulesVenue now)
    {
        var partings = new List<Moment>();
        foreach (var before in was.Players)
        {
            var symbol = before.Market.Symbol.Name;
            var after = now[symbol];
            var auctions = report.Auctions.Where(row => row.Symbol == symbol && row.Kind != TradeKind.MarketClose);
            AssertChanges(Auctions(before), Auctions(after), [.. auctions.Select(Described)]);
            var halts = report.Halts.Where(row => row.Symbol == symbol);
            AssertChanges(Halts(before), Halts(after), [.. halts.Select(Described)]);
            var prices = report.OfficialPrices.Where(row => row.Symbol == symbol);
            AssertChanges(OfficialPrices(before), OfficialPrices(after), [.. prices.Select(Described)]);
            Assert.Equal(ChangesInFills(before, after), report.Fills.Where(row => row.Symbol == symbol).ToHashSet());

            var same = before.Log.Published.Zip(after.Log.Published, Equals).TakeWhile(equal => equal).Count();
            var next = before.Log.Published.Skip(same).Take(1).Concat(after.Log.Published.Skip(same).Take(1));
            partings.AddRange(next.Select(stamped => Moment.Of(stamped.Stamp)));
        }

        Assert.Equal(partings.Min(), new Moment(report.FirstDifference!.Date, report.FirstDifference.Time));
    }

    private static void AssertChanges(List<string> was, List<string> now, List<(string? Was, string? Now)> reported)
    {
        Assert.Equal(was.Except(now).Order(), reported.Select(pair => pair.Was).OfType<string>().Order());
        Assert.Equal(now.Except(was).Order(), reported.Select(pair => pair.Now).OfType<string>().Order());
    }

    private static (string?, string?) Described(AuctionChange row)
    {
        string? Of(AuctionPrint print) =>
            print.Time is null ? null : $"{row.Date} {print.Time} {row.Kind} {print.Price} {print.Qty}";

        return (Of(row.Was), Of(row.Now));
    }

    private static (string?, string?) Described(HaltChange row) => Described(row.Date, row.Kind, row.Was, row.Now);

    private static (string?, string?) Described(OfficialPriceChange row) =>
        Described(row.Date, row.Kind, row.Was, row.Now);

    private static (string?, string?) Described(DateOnly date, Enum kind, object? was, object? now) =>
        (was is null ? null : $"{date} {kind} {was}", now is null ? null : $"{date} {kind} {now}");

    private static IEnumerable<(Stamp At, T Event)> Each<T>(Player player) =>
        player.Log.Published.Where(stamped => stamped.Event is T).Select(stamped => (stamped.Stamp, (T)stamped.Event));

    private static List<string> Auctions(Player player) =>
    [
        .. Each<AuctionHeld>(player)
            .Select(held => $"{held.At.Date} {held.At.Time} {held.Event.Kind} {held.Event.Price} {held.Event.Qty}"),
    ];

    private static List<string> OfficialPrices(Player player) =>
    [
        .. Each<OfficialPrice>(player)
            .GroupBy(official => $"{official.At.Date} {official.Event.Kind}")
            .Select(group => $"{group.Key} {group.Last().Event.Price}"),
    ];

    private static List<string> Halts(Player player)
    {
        var edges = new List<string>();
        foreach (var (at, changed) in Each<PhaseChanged>(player))
        {
            var isHalted = changed.Phase is Phase.Halted or Phase.QuoteOnly;
            if (isHalted == (edges.Count % 2 == 0))
            {
                edges.Add($"{at.Date} {(isHalted ? HaltEdge.Start : HaltEdge.End)} {at.Time}");
            }
        }

        return edges;
    }

    private static HashSet<FillsChange> ChangesInFills(Player before, Player after) =>
    [
        .. Fills(before, sign: -1).Concat(Fills(after, sign: 1))
            .GroupBy(fill => fill with { Bought = 0, Sold = 0, Cash = 0 })
            .Select(fills => fills.Key with
            {
                Bought = fills.Sum(fill => fill.Bought),
                Sold = fills.Sum(fill => fill.Sold),
                Cash = fills.Sum(fill => fill.Cash),
            })
            .Where(change => change is not { Bought: 0, Sold: 0, Cash: 0 }),
    ];

    private static IEnumerable<FillsChange> Fills(Player player, int sign)
    {
        var symbol = player.Market.Symbol.Name;
        var multiplier = player.Market.Listing!.Kind == SecurityKind.Option ? 100 : 1;
        var busted = Each<Busted>(player).Select(bust => (bust.At.Date, bust.Event.TradeId)).ToHashSet();
        var corrected = Each<Corrected>(player)
            .ToLookup(fix => (fix.At.Date, fix.Event.TradeId), fix => fix.Event.Price);
        foreach (var (at, trade) in Each<Trade>(player)
            .Where(one => !busted.Contains((one.At.Date, one.Event.TradeId))))
        {
            var qty = sign * trade.Qty;
            var cash = corrected[(at.Date, trade.TradeId)].LastOrDefault(trade.Price).Dollars * qty * multiplier;
            yield return new FillsChange(symbol, at.Date, trade.Buyer.Order.Member, qty, 0, -cash);
            yield return new FillsChange(symbol, at.Date, trade.Seller.Order.Member, 0, qty, cash);
        }
    }
}
