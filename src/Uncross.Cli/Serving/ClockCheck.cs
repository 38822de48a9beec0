using Uncross.Cluster;
using Source = Uncross.Journal.ClockSetting.Types.Source;

namespace Uncross.Cli;

/// <summary>Refuses to start a node whose clock settings do not suit its journal.</summary>
internal static class ClockCheck
{
    public static void Require(NodeSettings node, ClockState stored, JournalDatabase journal)
    {
        var plan = node.Clock;
        var today = EasternTime.At(node.Time.GetUtcNow()).Date;
        var source = plan.Source ?? stored.Setting?.Source ?? Source.Live;
        if (source == Source.Live)
        {
            RequireSmallSkew(node, journal);
        }

        if (stored.File is { Finished: false } file)
        {
            throw new JournalRefusedException(
                $"{journal.Name} holds a run of {Spelling.Quote(file.Name)} that did not finish. "
                + "Run that again first.");
        }

        if (plan == ClockPlan.Live && stored.Setting is { } setting && ((Moment)setting.Now).Date > today)
        {
            throw new JournalRefusedException(
                $"{journal.Name} has reached {(Moment)setting.Now}, which is still to come for a live clock.");
        }

        if (plan is { Source: null, Speed: not (null or 1) } && source == Source.Live)
        {
            throw new UsageException("--speed: only a simulated clock has one. Start it with --clock DATE'T'TIME.");
        }
    }

    private static void RequireSmallSkew(NodeSettings node, JournalDatabase journal)
    {
        if (journal.Time() is not { } databaseTime)
        {
            return;
        }

        var skew = (databaseTime - node.Time.GetUtcNow()).Duration();
        if (skew > ClockPlan.MaxSkew)
        {
            throw new JournalException(
                $"This machine's clock and that of {journal.Name} are {skew.TotalSeconds:N0} s apart. "
                + "A live venue's time cannot go back, so put the wrong one right first.");
        }
    }
}
