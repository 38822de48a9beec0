using Uncross.Cluster;

namespace Uncross.Cli;

/// <summary>Compares a file with what its journal has already played.</summary>
internal static class Resumption
{
    /// <summary>
    /// If the first release began this file in the journal, returns a plan that goes on under that release's rules.
    /// </summary>
    public static PlaybackPlan? UnderFirstRelease(JournalReader journal, Scenario scenario, PlaybackPlan plan)
    {
        if (ClockState.Read(journal).File is not { } played || StartsWith(scenario, plan, played))
        {
            return null;
        }

        scenario.ReadsAsFirstRelease = true;
        var older = PlaybackPlan.Read(scenario.Lines());
        if (!StartsWith(scenario, older, played))
        {
            older.Dispose();
            return null;
        }

        Console.Error.WriteLine($"Release 1.0 began {journal.Name}, so the run goes on under that release's rules.");
        return older;
    }

    /// <exception cref="JournalRefusedException">The journal belongs to another file.</exception>
    public static bool HasWorkLeft(
        JournalReader journal, Scenario scenario, PlaybackPlan plan, ICrowd? crowd, Moment until)
    {
        var clock = ClockState.Read(journal);
        if (clock.Setting is { Source: not ClockSetting.Types.Source.File })
        {
            throw new JournalRefusedException(
                $"{journal.Name} has been written by 'serve', so no file can be played into it. Name a new journal.");
        }

        if (clock.File is not { } played)
        {
            return true;
        }

        if (!StartsWith(scenario, plan, played))
        {
            throw new JournalRefusedException(
                $"{journal.Name} holds a different run: {scenario.Name} does not start with "
                + $"the {Words.Count(played.Commands, "command")} of {Spelling.Quote(played.Name)} "
                + "under the same rules. A file may only add lines or later days. Name a new journal for it.");
        }

        if (!Equals(clock.Crowd, crowd?.Setting))
        {
            var had = clock.Crowd is null ? "no crowd" : $"--crowd {clock.Crowd.Seed} and the settings given then";
            throw new JournalRefusedException(
                $"{journal.Name} holds a run with {had}. Give the same again, or name a new journal.");
        }

        Moment reached = clock.Setting!.Now;
        if (until < reached)
        {
            Console.Error.WriteLine($"Warning: --until was not used, because the journal is already at {reached}.");
        }

        if (plan.Commands > played.Commands)
        {
            WarnIfAddedLinesAreLate(scenario, played, reached);
            return true;
        }

        return !played.Finished || reached < until;
    }

    private static void WarnIfAddedLinesAreLate(Scenario scenario, PlayedFile played, Moment reached)
    {
        var firstAdded = scenario.Lines().Where((_, index) => index == played.Commands).First();
        if (new Moment(firstAdded.Date, firstAdded.Time) < reached)
        {
            Console.Error.WriteLine(
                $"{scenario.Name}, line {firstAdded.Number}: the journal is already at {reached}, "
                + "so added lines stamped before that are taken then. --until keeps a day open.");
        }
    }

    private static bool StartsWith(Scenario scenario, PlaybackPlan plan, PlayedFile played)
    {
        if (plan.Commands <= played.Commands)
        {
            return plan.Digest == played.Digest;
        }

        using var start = PlaybackPlan.Read(scenario.Lines().TakeWhile((_, index) => index < played.Commands));
        return start.Digest == played.Digest;
    }
}
