using System.CommandLine;
using System.Text;

namespace Uncross.Cli;

internal static class EventsCommand
{
    private static readonly IReadOnlyList<string> Types = EventTable.Names;

    private enum EventFormat : byte
    {
        Jsonl,
        Csv,
    }

    public static Command Create()
    {
        var db = Flags.Db();
        var symbol = new Option<string[]>("--symbol")
        {
            Description = "Only this symbol. Repeat it for more.",
            HelpName = "S",
        };
        var date = Flags.Date("--date", "Only this day.");
        var from = Flags.Time("--from", "Only from this time of day, included.");
        var to = Flags.Time("--to", "Only up to this time of day, included.");
        var type = new Option<string[]>("--type")
        {
            Description = "Only these types of event, such as trade,auction.",
            HelpName = "TYPE",
        };
        var member = new Option<string>("--member")
        {
            Description = "Only the events about this member's orders and trades.",
            HelpName = "MEMBER",
        };
        var format = Flags.Keyword<EventFormat>("--format", "JSON Lines, the default, or CSV for a spreadsheet.");
        var command = new Command("events", "Prints a journal's events, by date, time, symbol and seq.")
        {
            db,
            symbol,
            date,
            from,
            to,
            type,
            member,
            format,
        };
        command.SetAction(parsed =>
        {
            var filter = new EventFilter(
                parsed.GetValue(date),
                parsed.GetValue(from) ?? TimeOfDay.Midnight,
                parsed.GetValue(to) ?? TimeOfDay.LastInstant,
                ReadTypes(parsed.GetValue(type)))
            {
                Member = parsed.GetValue(member),
            };
            if (filter.From > filter.To)
            {
                throw new UsageException($"--from {filter.From} is after --to {filter.To}, so no event could match.");
            }

            using var database = JournalDatabase.Open(parsed.GetRequiredValue(db), JournalAccess.Read);
            var symbols = new JournalReader(database).Symbols();
            using var output = Console.OpenStandardOutput();
            EventWriter writer = parsed.GetValue(format) == EventFormat.Csv
                ? new EventCsvWriter(output)
                : new EventJsonWriter(output);
            if (parsed.GetValue(symbol) is { Length: > 0 } names)
            {
                symbols = [.. names.Distinct().Select(symbols.Named)];
            }

            filter.Write(symbols, writer);
        });
        return command.WithExamples(
            "uncross events --db day.db --symbol ACME",
            "uncross events --db day.db --type trade --from 15:55 --format csv");
    }

    private static byte[][] ReadTypes(string[]? lists)
    {
        var names = (lists ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries));
        return [.. names.Select(FindType).Select(type => Encoding.UTF8.GetBytes(type))];
    }

    private static string FindType(string name) =>
        Types.FirstOrDefault(type => Spelling.Fold(type) == Spelling.Fold(name))
        ?? throw new UsageException($"--type: {Spelling.Quote(name)} is not one of {string.Join(", ", Types)}.");
}
