using System.CommandLine;

namespace Uncross.Cli;

internal static class CheckCommand
{
    private static readonly string[] Endings = [".jsonl", ".jsonl.gz"];

    public static Command Create()
    {
        var paths = new Argument<string[]>("FILE_OR_FOLDER")
        {
            Description = "Scenarios with #= expectations. A folder stands for every .jsonl file in and under it.",
            Arity = ArgumentArity.OneOrMore,
        };
        var junit = new Option<string>("--junit")
        {
            Description = "Writes the results as JUnit XML.",
            HelpName = "OUT",
        };
        var rules = Flags.Rules();
        var command = new Command("check", "Plays scenarios, and compares their events with their #= expectations.")
        {
            paths, junit, rules,
        };
        command.SetAction(parsed =>
        {
            var files = parsed.GetRequiredValue(paths).SelectMany(FilesIn).Distinct().ToList();
            return Run(files, parsed.GetValue(rules), parsed.GetValue(junit));
        });
        return command.WithExamples("uncross check samples/cases", "uncross check cases/ --junit results.xml");
    }

    private static int Run(List<string> files, string? rulesPath, string? junit)
    {
        var rules = RulesFile.Read(rulesPath);
        OutputFile.Check("--junit", junit, [.. files, rulesPath]);
        var text = junit == "-" ? Console.Error : Console.Out;
        var results = new List<CaseResult>();
        foreach (var result in files.Select(file => CaseResult.Of(file, rules)))
        {
            results.Add(result);
            if (result.Error is not null)
            {
                Console.Error.WriteLine($"uncross: {result.Error}");
            }
            else if (!result.HasPassed)
            {
                string[] lines = [$"FAILED {result.Path}", .. result.Report.Select(line => $"  {line}"), ""];
                Array.ForEach(lines, line => text.WriteLine(Spelling.WithoutControls(line)));
            }
        }

        var failed = results.Count(result => !result.HasPassed);
        text.WriteLine($"{results.Count - failed} passed, {failed} failed");
        if (junit is not null)
        {
            using var output = OutputFile.Open(junit);
            JUnitReport.Write(results, output);
        }

        if (results.Exists(result => result.Error is not null))
        {
            return Exit.BadInput;
        }

        return failed > 0 ? Exit.Failed : Exit.Done;
    }

    private static IEnumerable<string> FilesIn(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        var files = Directory.EnumerateFiles(path, "*", SearchOption.AllDirectories)
            .Where(file => Endings.Any(ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase)))
            .Order(StringComparer.Ordinal)
            .ToList();
        return files.Count > 0 ? files : throw new UsageException($"{path} has no .jsonl file in or under it.");
    }
}
