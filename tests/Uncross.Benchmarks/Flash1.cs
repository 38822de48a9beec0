using System.Globalization;
using System.IO.Compression;

namespace Uncross.Benchmarks;

/// <summary>
/// The public flash1 workload through the rules alone. FLASH1 names its <c>normal.workload.csv.gz</c>.
/// </summary>
public class Flash1
{
    private const int Messages = 1_996_097;
    private const int Trades = 62_474;

    private Command[] _commands = [];

    [GlobalSetup]
    public void Read()
    {
        var path = Environment.GetEnvironmentVariable("FLASH1")
            ?? throw new InvalidOperationException("Set FLASH1 to the workload's path.");
        using var text = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        var (sink, commands) = (new EventDigest(), new List<Command>());
        var market = MixedWorkload.NewMarket(sink);
        text.ReadLine();
        while (text.ReadLine() is { } line)
        {
            foreach (var command in CommandsOf(line.Split(','), market))
            {
                market.Handle(MixedWorkload.Start, command, sink);
                commands.Add(command);
            }
        }

        _commands = [.. commands];

        // Otherwise the commands may lie scattered among the garbage of reading them, and fetching them would be timed
        // too.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
    }

    [Benchmark(OperationsPerInvoke = Messages)]
    public void Message()
    {
        var sink = new EventDigest();
        var market = MixedWorkload.NewMarket(sink);
        var time = MixedWorkload.Start;
        foreach (var command in _commands)
        {
            market.Handle(time, command, sink);
        }

        if (sink.Trades != Trades)
        {
            throw new InvalidOperationException($"{sink.Trades} trades, not {Trades}.");
        }
    }

    /// <summary>
    /// Its modify always loses priority, so where our replace would keep it, it takes a cancel and a new order.
    /// </summary>
    private static Command[] CommandsOf(string[] cells, SymbolMarket market)
    {
        var key = new OrderKey("HOUSE", cells[2]);
        if (cells[1] == "C")
        {
            return [new CancelOrder(key)];
        }

        var (price, qty) =
            (
                new Price(100 * long.Parse(cells[4], CultureInfo.InvariantCulture)),
                int.Parse(cells[5], CultureInfo.InvariantCulture));
        var enter = new EnterOrder(key, new OrderTerms(cells[3] == "0" ? Side.Buy : Side.Sell, qty)
        {
            Limit = price,
            Tif = cells[6] == "1" ? TimeInForce.Ioc : TimeInForce.Day,
        });
        return (cells[1], market.Find(key)) switch
        {
            ("N", _) => [enter],
            (_, { } live) when live.Terms.Limit == price && qty <= live.Open => [new CancelOrder(key), enter],
            var (_, live) => [new ReplaceOrder(key) { Qty = qty + (live?.Filled ?? 0), Limit = price }],
        };
    }
}
