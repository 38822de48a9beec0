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
        var command = new Command("pitch", "Writes a journal's binary PITCH feed as a packet capture.") { db, output };
        command.SetAction(parsed => Write(parsed.GetRequiredValue(db), parsed.GetRequiredValue(output)));
        return command.WithExamples("uncross pitch --db day.db --out day.pcap");
    }

    private static int Write(string db, string path)
    {
        using var database = JournalDatabase.Open(db, JournalAccess.Read);
        OutputFile.Check("--out", path, db, db + "-wal");
        using var output = new BufferedStream(OutputFile.Open(path), 64 * 1024);
        var summary = PitchCapture.Write(new JournalReader(database).Symbols(), output);
        output.Flush();
        Console.Error.WriteLine(
            $"Wrote {Words.Count(summary.Messages, "message")} in {Words.Count(summary.Packets, "packet")}.");
        if (summary.LeftOut.Count > 0)
        {
            Console.Error.WriteLine(
                "Left out, because a PITCH symbol is at most 8 ASCII characters: "
                + $"{Words.ShortList([.. summary.LeftOut.Select(symbol => symbol.Name)])}.");
        }

        return Exit.Done;
    }
}
