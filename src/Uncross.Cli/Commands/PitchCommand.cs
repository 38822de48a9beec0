using System.CommandLine;
using Uncross.Pitch;

namespace Uncross.Cli;

internal static class PitchCommand
{
    public static Command Create()
    {
        var db = Flags.Db();
        var output = new Option<string>("--out")
        {
            Description = "The capture to write, or - for standard output.",
            HelpName = "FILE.pcap",
            Required = true,
        };
        var sequenced = new Option<bool>("--sequenced")
        {
            Description = "Writes the sequenced feed, with Cboe's ids and the options, and not the TCP feed.",
        };
        var units = new Option<string>("--units")
        {
            Description = "The first symbol of each of the sequenced feed's units, with commas between.",
            HelpName = "A,M",
        };
        var command = new Command("pitch", "Writes a journal's binary PITCH feed as a packet capture.")
        {
            db, output, sequenced, units,
        };
        command.SetAction(parsed => Write(
            parsed.GetRequiredValue(db),
            parsed.GetRequiredValue(output),
            UnitsOf(parsed.GetValue(sequenced), parsed.GetValue(units))));
        return command.WithExamples(
            "uncross pitch --db day.db --out day.pcap", "uncross pitch --db day.db --out day.pcap --sequenced");
    }

    /// <summary>Null for the TCP feed.</summary>
    private static MatchingUnits? UnitsOf(bool isSequenced, string? given)
    {
        if (!isSequenced)
        {
            return given is null ? null : throw new UsageException("--units: only the feed of --sequenced has units");
        }

        try
        {
            return given is null ? MatchingUnits.One : MatchingUnits.Read(given);
        }
        catch (FormatException error)
        {
            throw new UsageException($"--units: {error.Message}");
        }
    }

    private static int Write(string db, string path, MatchingUnits? units)
    {
        using var database = JournalDatabase.Open(db, JournalAccess.Read);
        OutputFile.Check("--out", path, db, db + "-wal");
        using var output = new BufferedStream(OutputFile.Open(path), 64 * 1024);
        var journal = new JournalReader(database);
        var summary = units is null
            ? PitchCapture.Write(journal.Symbols(), output)
            : PitchCapture.WriteSequenced(journal, units, output);
        output.Flush();
        Console.Error.WriteLine(
            $"Wrote {Words.Count(summary.Messages, "message")} in {Words.Count(summary.Packets, "packet")}.");
        if (summary.LeftOut.Count > 0)
        {
            Console.Error.WriteLine(
                "Left out, because a PITCH symbol is at most 8 ASCII characters"
                + (units is null ? ": " : ", or 21 for a series: ")
                + $"{Words.ShortList([.. summary.LeftOut.Select(symbol => symbol.Name)])}.");
        }

        summary.Capped.ToList().ForEach(Console.Error.WriteLine);
        return Exit.Done;
    }
}
