using System.Diagnostics;
using Serilog.Events;
using Uncross.Cluster;

namespace Uncross.Cli;

/// <summary>
/// One <c>uncross run</c>. It checks the whole file, plays what the journal lacks, and reports from the journal.
/// </summary>
internal sealed record FileRun(string Path)
{
    private const int LinesPerReport = 8192;

    public string? Db { get; init; }

    public string? Events { get; init; }

    public PlayedInput Input { get; init; } = new();

    public bool ListsAll { get; init; }

    public TimeOfDay Until { get; init; } = TimeOfDay.LastInstant;

    public string? Rules { get; init; }

    public bool IsVerbose { get; init; }

    public async Task<int> RunAsync()
    {
        var began = Stopwatch.GetTimestamp();
        using var progress = new ProgressLine();
        var rules = RulesFile.Read(Rules);
        using var scenario = Input.Open(InputFile.Open(Path), rules);
        using var plan = PlaybackPlan.Read(Counted(ReadAhead.Of(scenario.Lines()), progress));
        scenario.Notes.ToList().ForEach(Console.Error.WriteLine);
        OutputFile.Check("--events", Events, Path, Db, Rules, Input.Replay.Orderbook);
        Input.UnusedCrowdSettings(plan.Symbols).ToList().ForEach(note => Console.Error.WriteLine($"Warning: {note}"));
        var settings = new NodeSettings(rules, ClockPlan.File) { Crowd = Input.CrowdBeside(plan) };

        using var database = JournalDatabase.Open(Db ?? NewJournal.PathFor(Path), JournalAccess.WriteInBulk);
        var journal = new JournalReader(database);
        var until = new Moment(plan.LastDate, Until);
        if (Db is null)
        {
            Console.Error.WriteLine($"The journal is {database.Name}");
        }

        using var olderPlan = Resumption.UnderFirstRelease(journal, scenario, plan);
        if (Resumption.HasWorkLeft(journal, scenario, olderPlan ?? plan, settings.Crowd, until))
        {
            var isFinished = await PlayAsync(database, settings, olderPlan ?? plan, until, progress);
            if (!isFinished)
            {
                progress.Dispose();
                var withDb = Db is null ? $", with --db {database.Name}" : "";
                return Exit.WithMessage(Exit.Interrupted, $"Interrupted. The same command resumes{withDb}.");
            }
        }

        progress.Report("Reading the journal");
        var isReplay = Input.Format != ScenarioFormat.Scenario;
        var replay = isReplay ? new ReplaySummary(plan.Ends, rules, scenario.Volume, ListsAll) : null;
        var summary = Events == "-" ? null : Summary.Of(journal.Symbols(), replay);
        progress.Dispose();
        if (Events is not null)
        {
            using var output = OutputFile.Open(Events);
            EventFilter.All.Write(journal.Symbols(), new EventJsonWriter(output));
        }

        summary?.Print(plan.Commands, until, Stopwatch.GetElapsedTime(began));
        return Exit.Done;
    }

    private static IEnumerable<ScenarioLine> Counted(IEnumerable<ScenarioLine> lines, ProgressLine progress)
    {
        foreach (var line in lines)
        {
            if (line.Number % LinesPerReport == 0)
            {
                progress.Report("Checking lines", line.Number);
            }

            yield return line;
        }
    }

    /// <returns>False if a signal stopped it.</returns>
    private async Task<bool> PlayAsync(
        JournalDatabase database, NodeSettings settings, PlaybackPlan plan, Moment until, ProgressLine progress)
    {
        progress.Report("Playing commands", 0, plan.Commands);
        using var stop = new StopSignal();
        using var logs = IsVerbose
            ? Logs.Create(LogEventLevel.Debug, LogEventLevel.Information)
            : Logs.Create(LogEventLevel.Error, LogEventLevel.Fatal);
        await using var node = await Node.StartAsync(settings, database, logs);
        try
        {
            var name = System.IO.Path.GetFileName(Path);
            await new FilePlayer(node).PlayAsync(plan, name, until, Report, stop.Requested);
            if (node.Playback.MissedOrders is > 0 and var missed)
            {
                progress.Dispose();
                Console.Error.WriteLine(
                    $"Passed over {missed:N0} of the file's cancels and replaces: their orders had already gone.");
            }

            return true;
        }
        catch (OperationCanceledException) when (stop.Requested.IsCancellationRequested)
        {
            return false;
        }

        void Report(long done) => progress.Report("Playing commands", done, plan.Commands);
    }
}
