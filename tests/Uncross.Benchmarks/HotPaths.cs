using System.Text;
using Uncross.Formats;
using Uncross.Journal;

namespace Uncross.Benchmarks;

/// <summary>Each stage that a command passes through, on the mixed workload. Times are for one command.</summary>
public class HotPaths
{
    private const int Count = 500_000;

    private readonly EventEncoder _events = new();
    private readonly InputEncoder _inputs = new();
    private Command[] _commands = [];
    private string _scenario = "";

    [GlobalSetup]
    public void Generate()
    {
        _commands = new MixedWorkload(seed: 1).Take(Count);
        DecideAndEncode();
        using var text = new MemoryStream();
        var writer = new ScenarioWriter(text);
        foreach (var command in _commands.Prepend(MixedWorkload.Listing).Prepend(MixedWorkload.Day))
        {
            writer.Write(MixedWorkload.Start, new Symbol("ACME"), command);
        }

        writer.Flush();
        _scenario = Encoding.UTF8.GetString(text.ToArray());
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public int Parse() => Scenario.Parse(_scenario).Count;

    [Benchmark(OperationsPerInvoke = Count)]
    public void Decide()
    {
        var sink = new EventDigest();
        var (market, time) = (MixedWorkload.NewMarket(sink), MixedWorkload.Start);
        foreach (var command in _commands)
        {
            market.Handle(time = new TimeOfDay(time.Nanoseconds + 1), command, sink);
        }
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void DecideAndEncode()
    {
        _events.Clear();
        _inputs.Clear();
        var market = MixedWorkload.NewMarket(_events);
        foreach (var command in _commands)
        {
            _inputs.Write(MixedWorkload.Start, command);
            market.Handle(MixedWorkload.Start, command, _events);
        }
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void DecodeInputs()
    {
        var decoder = new InputDecoder(_inputs.Written);
        while (decoder.TryRead(out _, out _))
        {
        }
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void DecodeAndFold() =>
        EventDecoder.Read(_events.Written, new MarketFold(new SymbolMarket(new Symbol("ACME"))));
}
