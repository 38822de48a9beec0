namespace Uncross.Bench;

/// <summary>
/// The mixed workload over a hundred symbols, and the check that a journal holds just the events that it should give.
/// </summary>
internal sealed class VenueWorkload(int seed)
{
    public const int SymbolCount = 100;

    private readonly MixedWorkload[] _workloads =
    [
        .. Enumerable.Range(0, SymbolCount)
            .Select(number => new MixedWorkload(unchecked((seed * SymbolCount) + number))),
    ];

    public static Symbol[] Symbols { get; } =
    [
        .. Enumerable.Range(0, SymbolCount).Select(number => new Symbol($"S{number:000}")),
    ];

    public long Events => _workloads.Sum(workload => workload.Digest.Events);

    public AddressedCommand Next(int symbol) => new(Symbols[symbol], _workloads[symbol].Next());

    /// <summary>Commands for symbols at random, a millisecond apart.</summary>
    public void WriteScenario(string path, int commands)
    {
        using var file = File.Create(path);
        var writer = new ScenarioWriter(file);
        var random = new Random(seed);
        writer.Write(null, null, MixedWorkload.Day);
        Array.ForEach(Symbols, symbol => writer.Write(null, symbol, MixedWorkload.Listing));
        for (var number = 0; number < commands; number++)
        {
            var (symbol, command) = Next(random.Next(SymbolCount));
            writer.Write(MixedWorkload.Start + TimeSpan.FromMilliseconds(number), symbol, command);
        }

        writer.Flush();
    }

    public void EndDay() => Array.ForEach(_workloads, workload => workload.EndDay());

    public void Check(string journal)
    {
        using var database = JournalDatabase.Open(journal, JournalAccess.Read);
        var reader = new JournalReader(database);
        var same = Enumerable.Range(0, SymbolCount).AsParallel().All(number =>
        {
            var digest = new EventDigest();
            reader.Of(Symbols[number]).ReadEvents(digest);
            return digest.Value == _workloads[number].Digest.Value;
        });
        BenchContext.Require(same, "The journal has other events than the untimed rules gave.");
    }
}
