using System.Text;
using Uncross.History;

namespace Uncross.Research.Tests;

/// <summary>A scenario that the real program has played into a journal.</summary>
internal sealed class PlayedDay : IDisposable
{
    private readonly JournalDatabase _database;

    public PlayedDay(string scenario)
    {
        Scratch.UncrossAsync("run", Scratch.Write("day.jsonl", scenario), "--db", "day.db").GetAwaiter().GetResult();
        _database = JournalDatabase.Open(Scratch.PathOf("day.db"), JournalAccess.Read);
        Reader = new JournalReader(_database);
    }

    public Scratch Scratch { get; } = new();

    public JournalReader Reader { get; }

    public static PlayedDay Random(int seed) => new(RandomDay.Text(RandomDay.Lines(seed, commands: 2000)));

    public List<ScenarioLine> Exported()
    {
        using var text = new MemoryStream();
        Assert.Empty(new Export(new ScenarioWriter(text)).Write(Reader.Symbols()));
        return [.. Scenario.Parse(Encoding.UTF8.GetString(text.ToArray()))];
    }

    public Task<string> RunAsync(params string[] arguments) => Scratch.UncrossAsync([.. arguments, "--db", "day.db"]);

    public void Dispose()
    {
        _database.Dispose();
        Scratch.Dispose();
    }
}
