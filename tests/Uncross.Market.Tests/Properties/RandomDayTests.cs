namespace Uncross.Market.Tests;

public class RandomDayTests
{
    /// <summary>UNCROSS_SEEDS=5000 makes a long run of it.</summary>
    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(1, SeedCount)];

    private static int SeedCount =>
        int.TryParse(Environment.GetEnvironmentVariable("UNCROSS_SEEDS"), out var seeds) ? seeds : 30;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Shares_limits_bands_and_the_book_hold_after_every_input(int seed) =>
        Shrinking.Check(seed, RandomDay.Lines(seed), lines =>
        {
            var ledgers = new Dictionary<Player, Ledger>();
            new RulesVenue { AfterInput = Check }.PlayToEnd(lines);

            void Check(Player player, IReadOnlyList<StampedEvent> events)
            {
                ledgers.TryAdd(player, new Ledger());
                if (events.Count > 0)
                {
                    ledgers[player].Check(player.Market, events);
                }
            }
        });

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Folding_the_events_gives_the_state_that_deciding_did(int seed) =>
        Shrinking.Check(seed, RandomDay.Lines(seed, 600), lines =>
        {
            var replicas = new Dictionary<Player, SymbolMarket>();
            new RulesVenue { AfterInput = Compare }.PlayToEnd(lines);

            void Compare(Player player, IReadOnlyList<StampedEvent> events)
            {
                replicas.TryAdd(player, new SymbolMarket(player.Market.Symbol));
                if (events.Count > 0)
                {
                    var replica = Replicas.Fold(replicas[player], events);
                    Assert.Equal(Replicas.SnapshotOf(player.Market), Replicas.SnapshotOf(replica));
                }
            }
        });

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_snapshot_taken_anywhere_goes_on_to_the_same_events(int seed) =>
        Shrinking.Check(seed, RandomDay.Lines(seed, 600), lines =>
        {
            foreach (var player in new RulesVenue().PlayToEnd(lines).Players)
            {
                var market = new SymbolMarket(player.Market.Symbol);
                var log = new EventLog();
                foreach (var (time, command, _) in player.Inputs)
                {
                    var before = log.All.Count;
                    Player.Feed(market, time, command, log);
                    if (log.All.Count > before)
                    {
                        market = Replicas.Restored(market);
                    }
                }

                Assert.Equal(player.Log.All, log.All);
            }
        });

    [Theory]
    [MemberData(nameof(Seeds))]
    public void How_often_the_clock_ticks_changes_no_event(int seed) =>
        Shrinking.Check(seed, RandomDay.Lines(seed), lines =>
        {
            foreach (var player in new RulesVenue().PlayToEnd(lines).Players)
            {
                var market = new SymbolMarket(player.Market.Symbol);
                var log = new EventLog();
                var commands = player.Inputs.Where(input => input.Command is not null);
                foreach (var (time, command, _) in commands.Append(player.Inputs[^1]))
                {
                    Player.Feed(market, time, command, log);
                }

                Assert.Equal(player.Log.All, log.All);
            }
        });

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_last_indicative_price_is_the_auctions_when_it_is_in_range(int seed) =>
        Shrinking.Check(seed, QuietBeforeTheBells(RandomDay.Lines(seed)), lines => CompareIndicativePrices(lines));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_cancelAll_leaves_only_the_orders_that_it_says_are_matched_or_past_their_cut_off(int seed) =>
        Shrinking.Check(seed, RandomDay.Lines(seed), lines =>
        {
            new RulesVenue { AfterInput = Check }.PlayToEnd(lines);

            static void Check(Player player, IReadOnlyList<StampedEvent> events)
            {
                if (player.Inputs[^1].Command is CancelAll command)
                {
                    var left = player.Market.Orders()
                        .Where(order => order.Order.Member == command.Member)
                        .Where(order => command.Side is not { } side || IsBuy(side) == IsBuy(order.Terms.Side));
                    Assert.All(left, order => Assert.Contains(events, stamped => Keeps(player, stamped.Event, order)));
                }
            }

            static bool Keeps(Player player, IEvent happened, OrderView order) => happened switch
            {
                Rejected rejected => rejected.Order == order.Order,
                Cancelled cancelled => cancelled.Order == order.Order && order.Open == MatchedOf(player, order),
                _ => false,
            };

            // A replace may have renamed the order since its match, so the events are read from the latest back.
            static int MatchedOf(Player player, OrderView order)
            {
                var key = order.Order;
                foreach (var (_, happened) in player.Log.All.Reverse())
                {
                    if (happened is Replaced replaced && replaced.Number == order.Number)
                    {
                        key = replaced.Order;
                    }
                    else if (happened is Matched matched && matched.Order == key)
                    {
                        return matched.MatchedBefore + matched.Qty;
                    }
                }

                return 0;
            }

            static bool IsBuy(Side side) => side == Side.Buy;
        });

    [Fact]
    public void The_random_days_reach_every_rule()
    {
        var players = Enumerable.Range(1, 30)
            .SelectMany(seed => new RulesVenue().PlayToEnd(RandomDay.Lines(seed)).Players)
            .ToList();
        var events = players.SelectMany(player => player.Log.All).Select(stamped => stamped.Event).ToList();
        var kinds = typeof(IEvent).Assembly.GetTypes()
            .Where(type => type.IsValueType && type.IsAssignableTo(typeof(IEvent)));

        Assert.Empty(kinds.Where(kind => !kind.Name.EndsWith("Restored", StringComparison.Ordinal))
            .Except(events.Select(happened => happened.GetType())));
        Assert.Empty(Enum.GetValues<TradeKind>().Except(events.OfType<Trade>().Select(trade => trade.Kind)));
        var reasons = events.OfType<Cancelled>().Select(cancelled => cancelled.Reason);
        Assert.Empty(Enum.GetValues<CancelReason>().Except(reasons.Append(CancelReason.Outage)));
        var compared = Enumerable.Range(1, 30)
            .Sum(seed => CompareIndicativePrices(QuietBeforeTheBells(RandomDay.Lines(seed))));
        Assert.InRange(compared, 50, int.MaxValue);
    }

    [Fact]
    public void A_failure_shrinks_to_the_lines_that_cause_it()
    {
        var shrunk = Shrinking.Shrink(
            RandomDay.Lines(1, 300, days: 1),
            lines => new RulesVenue().PlayToEnd(lines)["NQ"].Log.OfType<Trade>().Any());

        Assert.InRange(shrunk.Count(line => line.Command is not (StartDay or ListSymbol)), 2, 4);
        Assert.Equal(
            shrunk.Select(line => line.Command), Scenario.Parse(RandomDay.Text(shrunk)).Select(line => line.Command));
    }

    /// <summary>An update can only foretell the price if nothing arrives between it and the auction.</summary>
    private static List<ScenarioLine> QuietBeforeTheBells(IReadOnlyList<ScenarioLine> lines)
    {
        TimeOfDay[] bells = [TimeOfDay.At(9, 30), TimeOfDay.At(16, 0)];
        var quiet = TimeSpan.FromSeconds(11);
        return [.. lines.Where(line => !bells.Any(bell => line.Time < bell && line.Time >= bell - quiet))];
    }

    private static int CompareIndicativePrices(IReadOnlyList<ScenarioLine> lines)
    {
        var compared = 0;
        foreach (var player in new RulesVenue().PlayToEnd(lines).Players)
        {
            foreach (var auction in player.Explanations.Where(explanation => explanation.Outcome == AuctionOutcome.Ran))
            {
                // The last mark before the auction had every chance to speak only if the market has been still since.
                var before = player.Log.All.TakeWhile(stamped => stamped.Stamp.Seq <= auction.At.Seq).ToList();
                var still = before.Where(stamped => stamped.Stamp.Date == auction.At.Date
                    && stamped.Stamp.Time >= auction.At.Time - TimeSpan.FromSeconds(6))
                    .All(stamped => stamped.Event
                        is AuctionUpdate or StageReached or BandsLifted or LimitStateChanged or MeanRestarted);
                var sinceUpdate = before.AsEnumerable()
                    .Reverse()
                    .TakeWhile(stamped => stamped.Event is not AuctionUpdate)
                    .ToList();
                var isStale = sinceUpdate.Exists(
                    stamped => stamped.Event is OutageNoted or DayStarted or HaltChanged or Cancelled);

                // At 09:30 the rho orders join a halt or IPO auction, which may then run before its next update.
                isStale |= auction.Kind is TradeKind.Halt or TradeKind.Ipo
                    && sinceUpdate.Exists(stamped => stamped.Event is StageReached);
                var update = before.Select(stamped => stamped.Event).OfType<AuctionUpdate>().LastOrDefault();
                if (still && !isStale && update.Kind == auction.Kind
                    && update.IndicativePrice is { } indicative && (auction.Range?.Contains(indicative) ?? true))
                {
                    Assert.Equal(indicative, auction.Price);
                    compared++;
                }
            }
        }

        return compared;
    }
}
