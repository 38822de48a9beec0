namespace Uncross.Cli;

internal static class ExportCommand
{
    public static Command Create()
    {
        var db = Flags.Db();
        var command = new Command(
            "export", "Prints a journal's inputs as a scenario, which run plays to the same events.")
        {
            db,
        };
        command.SetAction(parsed =>
        {
            using var database = JournalDatabase.Open(parsed.GetRequiredValue(db), JournalAccess.Read);
            var reader = new JournalReader(database);
            var end = TimeTravel.End(reader);
            using var output = Console.OpenStandardOutput();
            var inexact = new Export(new ScenarioWriter(output)).Write(reader.Symbols());
            if (end.Time != TimeOfDay.LastInstant)
            {
                Console.Error.WriteLine(
                    $"The journal ends at {end}. To stop there too, run the scenario with --until {end.Time}.");
            }

            if (inexact.Count > 0)
            {
                Console.Error.WriteLine(
                    "A breaker, an underlying's news or a change of rules reached these in a way that no file can say, "
                    + "so their events may differ: "
                    + $"{Words.ShortList([.. inexact.Select(symbol => symbol.Name)])}.");
            }
        });
        return command.WithExamples("uncross export --db day.db > incident.jsonl");
    }
}
