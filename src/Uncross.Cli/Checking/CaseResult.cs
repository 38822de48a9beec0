using System.Diagnostics;

namespace Uncross.Cli;

/// <summary>What came of checking one scenario.</summary>
/// <param name="Error">Why the file could not be played.</param>
internal sealed record CaseResult(string Path, TimeSpan Took, IReadOnlyList<Difference> Differences, string? Error)
{
    // A scenario that has gone wrong early may differ in every kind of event.
    private const int MostShown = 10;

    public bool HasPassed => Error is null && Differences.Count == 0;

    public IEnumerable<string> Report
    {
        get
        {
            if (Error is not null)
            {
                return Error.Split('\n');
            }

            var shown = Differences.Take(MostShown)
                .SelectMany(difference => difference.Details.Select(line => $"  {line}").Prepend(difference.Headline));
            var rest = Differences.Count - MostShown;
            return rest > 0 ? shown.Append($"and {Words.Count(rest, "more difference")}") : shown;
        }
    }

    public static CaseResult Of(string path, VenueRules rules)
    {
        var began = Stopwatch.GetTimestamp();
        try
        {
            using var scenario = Scenario.Open(path, ScenarioFormat.Scenario, rules);
            var differences = CaseCheck.Run(scenario);
            scenario.Notes.ToList().ForEach(note => Console.Error.WriteLine($"{path}: {note}"));
            return new CaseResult(path, Stopwatch.GetElapsedTime(began), differences, null);
        }
        catch (BadInputException error)
        {
            return new CaseResult(path, Stopwatch.GetElapsedTime(began), [], error.Message);
        }
    }
}
