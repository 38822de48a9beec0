using System.CommandLine;

namespace Uncross.Cli;

internal static class AuditCommand
{
    private const int MostFindings = 20;

    public static Command Create()
    {
        var db = Flags.Db();
        var expect = Flags.Parsed(
            "--expect",
            "DIGEST",
            "Also fails unless the journal has this digest, as an earlier audit printed it.",
            ReadDigest);
        var command = new Command(
            "audit", "Checks a journal's hash chains, and runs its inputs through the rules again. It only reads.")
        {
            db,
            expect,
        };
        command.SetAction(parsed =>
        {
            using var database = JournalDatabase.Open(parsed.GetRequiredValue(db), JournalAccess.Read);
            return Print(Check(database), parsed.GetValue(expect));
        });
        return command.WithExamples("uncross audit --db day.db");
    }

    private static string ReadDigest(string text) =>
        text.Length == 64 && text.All(char.IsAsciiHexDigit)
            ? text.ToLowerInvariant()
            : throw new FormatException("a digest is 64 hexadecimal digits");

    private static AuditReport Check(JournalDatabase database)
    {
        using var progress = new ProgressLine();
        return Audit.Run(
            new JournalReader(database), (done, total) => progress.Report("Auditing records", done, total));
    }

    private static int Print(AuditReport report, string? expected)
    {
        if (report.Findings.Count > 0)
        {
            Console.WriteLine("The journal does not hold.");
            foreach (var finding in report.Findings.Take(MostFindings))
            {
                Console.WriteLine(finding.Stream == Streams.Clock
                    ? $"{finding}, so nothing vouches for the end of {Words.ShortList(report.Symbols)}"
                    : finding);
            }

            if (report.Findings.Count > MostFindings)
            {
                Console.Write($"and {report.Findings.Count - MostFindings:N0} more.\n");
            }

            return Exit.Failed;
        }

        if (expected is not null && expected != report.Digest)
        {
            Console.WriteLine("The journal is not the one expected: records have been added, cut off or rewritten.");
            Console.WriteLine($"expected {expected}\nfound    {report.Digest}");
            return Exit.Failed;
        }

        var symbols = Words.Count(report.Symbols.Count, "symbol");
        var records = Words.Count(report.Records, "record");
        var inputs = Words.Count(report.Commands, "input");
        var events = Words.Count(report.Events, "event");
        Console.WriteLine(
            $"The journal holds: {symbols}, {records}, {inputs}, and {events} that the rules give again.");
        Console.WriteLine($"digest {report.Digest}");
        return Exit.Done;
    }
}
