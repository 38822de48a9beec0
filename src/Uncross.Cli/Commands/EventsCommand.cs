using System.CommandLine;
using System.Text;

namespace Uncross.Cli;

internal static class EventsCommand
{
    private static readonly IReadOnlyList<string> Types = EventTable.Names;

    private enum Layout : byte
    {
        Jsonl,
        Csv,
    }

    public static Command Create()
    {
        var db = Flags.Db();
        var symbol = new Option<string[]>("--symbol") { Description = "Only this symbol. Repeat it for more.", HelpName = "S" };
        var date = Flags.Date("--date", "Only this day.");
        var from = Flags.Time("--from", "Only from this time of day, included.");
        var to = Flags.Time("--to", "Only up to this time of day, included.");
        var type = new Option<string[]>("--type") { Description = "Only these types of event, such as trade,auction.", HelpName = "TYPE" };
        var format = Flags.Keyword<Layout>("--format", "JSON Lines, the default, or CSV for a spreadsheet.");
        var command = new Command("events", "Prints a journal's events, by date, time, symbol and seq.")
        {
            db,
            symbol,
            date,
            from,
            to,
            type,
            format,
        };
        command.SetAction(parsed =>
        {
            var filter = new EventFilter(
                parsed.GetValue(date),
                parsed.GetValue(from) ?? TimeOfDay.Midnight,
                parsed.GetValue(to) ?? TimeOfDay.LastInstant,
                ReadTypes(parsed.GetValue(type)));
            using var database = JournalDatabase.Open(parsed.GetRequiredValue(db), JournalAccess.Read);
            var symbols = new JournalReader(database).Symbols();
            using var output = Console.OpenStandardOutput();
            EventWriter writer = parsed.GetValue(format) == Layout.Csv ? new EventCsvWriter(output) : new EventJsonWriter(output);
            filter.Write(parsed.GetValue(symbol) is { Length: > 0 } names ? [.. names.Distinct().Select(symbols.Named)] : symbols, writer);
        });
        return command.WithExamples(
            "uncross events --db day.db --symbol ACME", "uncross events --db day.db --type trade --from 15:55 --format csv");
    }

    private static byte[][] ReadTypes(string[]? lists) =>
    [
        .. (lists ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)).Select(name => Encoding.UTF8.GetBytes(
            Types.FirstOrDefault(type => Spelling.Fold(type) == Spelling.Fold(name))
            ?? throw new UsageException($"--type: {Spelling.Quote(name)} is not one of {string.Join(", ", Types)}."))),
    ];
}
