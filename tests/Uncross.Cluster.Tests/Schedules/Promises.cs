using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

/// <summary>A schedule's clients, and what the venue has promised them.</summary>
internal sealed class Promises
{
    private const int OrdersEach = 9;

    private readonly Dictionary<string, int> _acknowledgedAt = [];
    private readonly List<(int Began, long Shares)> _reads = [];
    private readonly Dictionary<Symbol, bool> _isHaltedAtEnd = [];

    /// <summary>
    /// It gets only resting buys, each for another power of two, so its depth says which of them it has.
    /// </summary>
    public static Symbol Book { get; } = new("BOOK");

    public static Symbol Call { get; } = new("CALL");

    // Another venue's listing, which reopens on that venue's print and quote with no wait for an auction.
    public static Command ListUnderlying { get; } = new ListSymbol(
        new Listing { Venue = "NYSE", PreviousClose = Price.Of(20) });

    public static Command ListCall { get; } = new ListSymbol(
        new Listing { Kind = SecurityKind.Option, Underlying = Acme });

    private static Command[] Reopening { get; } =
    [
        new ResumeTrading(),
        new ReportPrint("NYSE", Price.Of(20), 100),
        new ReportQuote("NYSE", new Quote(Price.Of(19.99m), Price.Of(20.01m))),
    ];

    public IEnumerable<Client> Clients(Func<int> now)
    {
        for (var buyer = 0; buyer < 2; buyer++)
        {
            var bits = Enumerable.Range(buyer * OrdersEach, OrdersEach).ToList();
            var orders = bits.Select(bit => new[] { Order($"{bit}", qty: 1 << bit) });
            yield return Client.Sending(
                Book, (ulong)buyer + 1, orders, (index, _, _) => _acknowledgedAt[$"{bits[index]}"] = now(), pause: 60);
            yield return Client.Reading(Book, new Query { DepthLevels = 1 }, 25, NoteRead, pause: 15);
        }

        Command[] halt = [new HaltTrading(HaltReason.News)];
        yield return Client.Sending(
            Acme, 3, Enumerable.Range(0, 25).Select(index => index % 2 == 0 ? halt : Reopening), pause: 20);

        // Each request trades with itself, unless the series is halted.
        for (var trader = 0; trader < 2; trader++)
        {
            var names = Enumerable.Range(0, 60).Select(index => $"{trader}.{index}").ToList();
            var pairs = names.Select(name => new[] { Order($"b{name}", qty: 1), Order($"s{name}", Side.Sell, qty: 1) });
            yield return Client.Sending(
                Call, 4 + (ulong)trader, pairs, (index, _, _) => _acknowledgedAt[$"b{names[index]}"] = now());
        }
    }

    public Client[] LastReads() =>
    [
        Client.Reading(Book, new Query { DepthLevels = 1 }, 1, NoteRead),
        Client.Reading(Acme, new Query { Status = true }, 1, NoteStatus),
        Client.Reading(Call, new Query { Status = true }, 1, NoteStatus),
    ];

    public IEnumerable<string> Broken(SimulatedDatabase database)
    {
        var stored = IdsIn([.. database.RecordsOf(Book), .. database.RecordsOf(Call)]).ToList();
        var lost = IdsIn(database.Lost).ToHashSet();
        return
        [
            .. _acknowledgedAt.Keys.Except(stored).Except(lost).Select(id => $"lost: order {id} was acknowledged"),
            .. stored.CountBy(id => id).Where(order => order.Value > 1).Select(order => $"doubled: order {order.Key}"),
            .. WrongReads(stored, lost),
            .. TradesInHalts(database),
            .. _isHaltedAtEnd.Values.Distinct()
                .Skip(1)
                .Select(_ => "out of step: only one of the series and its underlying is halted"),
            .. new[] { Book, Acme, Call }.SelectMany(symbol => AuditFindings(symbol, database)),
        ];
    }

    private static IEnumerable<string> IdsIn(IEnumerable<JournalRecord> records) =>
        records.SelectMany(record => Inputs.Decode(record.Commit.Inputs))
            .OfType<EnterOrder>()
            .Select(order => order.Order.Id);

    // After the database has gone back, a series may have traded on a resumption that is no longer there.
    private static IEnumerable<string> TradesInHalts(SimulatedDatabase database)
    {
        var changes = database.RecordsOf(Acme).SelectMany(record => record.Commit.ConditionChanges).ToList();
        return from record in database.Lost.Count == 0 ? database.RecordsOf(Call) : []
               from stamped in PublishedLog.In(record.Commit.Events.Span)
               let at = Moment.Of(stamped.Stamp)
               where stamped.Event is Trade && changes.FindLast(change => change.At <= at) is { Halted: true } halt
                   && halt.At < at
               select $"traded in a halt: the series at {at}";
    }

    private static IEnumerable<string> AuditFindings(Symbol symbol, SimulatedDatabase database)
    {
        var rerun = new Rerun(symbol);
        return database.RecordsOf(symbol)
            .Select(record => rerun.FirstDifference(record.Commit)?.Difference)
            .OfType<string>()
            .Take(1);
    }

    private IEnumerable<string> WrongReads(List<string> stored, HashSet<string> lost)
    {
        foreach (var (began, shares) in _reads)
        {
            foreach (var bit in Enumerable.Range(0, 2 * OrdersEach).Where(bit => !lost.Contains($"{bit}")))
            {
                var isShown = (shares & (1L << bit)) != 0;
                if (!isShown && _acknowledgedAt.TryGetValue($"{bit}", out var acknowledged) && acknowledged < began)
                {
                    yield return $"stale: the read of step {began} lacks order {bit}, "
                        + $"acknowledged at step {acknowledged}";
                }
                else if (isShown && !stored.Contains($"{bit}"))
                {
                    yield return $"invented: the read of step {began} shows order {bit}, which was never stored";
                }
            }
        }
    }

    private void NoteRead(int index, int began, object view) =>
        _reads.Add((began, ViewJson.Unpack<Depth>((View)view)!.Bids.Sum(level => level.Qty)));

    private void NoteStatus(int index, int began, object view)
    {
        var status = ViewJson.Unpack<SymbolStatus>((View)view)!;
        _isHaltedAtEnd[status.Symbol] = status.Phase == Phase.Halted;
    }
}
