using Uncross.Formats;
using Uncross.Journal;

namespace Uncross.Testing;

public static class Journals
{
    /// <summary>The journal's published events as JSON, symbol by symbol.</summary>
    public static List<string> Events(this JournalDatabase database) =>
    [
        .. new JournalReader(database).Symbols()
            .SelectMany(symbol => Timeline.Merge([symbol]))
            .Select(found => EventJsonWriter.ToJson(found.Symbol, found.Event)),
    ];

    /// <summary>Asserts that the audit finds nothing wrong.</summary>
    public static void AssertHolds(this JournalDatabase database) =>
        Assert.Empty(Audit.Run(new JournalReader(database)).Findings);
}
