using System.CommandLine;
using Uncross.Research;

namespace Uncross.Cli;

internal static class WhatIfCommand
{
    public static Command Create()
    {
        var db = Flags.Db();
        var rules = Flags.Rules();
        var without = new Option<string[]>("--without")
        {
            Description = "Leaves out this member's commands, or one of its orders. Repeat it for more.",
            HelpName = "MEMBER[/ID]",
        };
        var json = Flags.Json();
        var all = Flags.AllRows();
        var command = new Command("whatif", "Decides a journal's inputs again with a change, and says what differs.")
        {
            db, rules, without, json, all,
        };
        command.SetAction(parsed =>
        {
            var settings = parsed.GetValue(rules) is { } named ? RulesFile.Read(named).Settings : null;
            var omissions = Array.ConvertAll(parsed.GetValue(without) ?? [], ReadOmission);
            using var database = JournalDatabase.Open(parsed.GetRequiredValue(db), JournalAccess.Read);
            var report = WhatIf.Run(new JournalReader(database), settings, omissions);
            using var page = new OutputPage(parsed.GetValue(all));
            if (parsed.GetValue(json))
            {
                page.Json(report);
            }
            else
            {
                WhatIfText.Write(page, report);
            }
        });
        return command.WithExamples(
            "uncross whatif --db day.db --without FIRM1/close-7", "uncross whatif --db day.db --rules 2026");
    }

    private static Omission ReadOmission(string text)
    {
        try
        {
            return Omission.Read(text);
        }
        catch (FormatException error)
        {
            throw new UsageException($"--without: {error.Message}.");
        }
    }
}
