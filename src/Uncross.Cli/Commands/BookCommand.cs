using System.CommandLine;

namespace Uncross.Cli;

internal static class BookCommand
{
    public static Command Create()
    {
        var symbol = Flags.SymbolArgument();
        var db = Flags.Db();
        var at = Flags.Time("--at", "The time of day, to the nanosecond. Events of that very instant are included.");
        var date = Flags.Date("--date", "The day. The default is the symbol's last.");
        var json = Flags.Json();
        var all = Flags.AllRows();
        at.Required = true;
        var command = new Command("book", "Prints a symbol's book, phase, NBBO and bands as they stood.")
        {
            symbol,
            db,
            at,
            date,
            json,
            all,
        };
        command.SetAction(parsed =>
        {
            using var database = JournalDatabase.Open(parsed.GetRequiredValue(db), JournalAccess.Read);
            var journal = new JournalReader(database).Named(parsed.GetRequiredValue(symbol));
            var (market, status) = TimeTravel.At(journal, parsed.GetValue(date), parsed.GetValue(at)!.Value);
            using var page = new OutputPage(parsed.GetValue(all));
            if (parsed.GetValue(json))
            {
                page.Json(BookView.WithOrders(status, market));
            }
            else
            {
                BookText.Write(page, market, status);
            }
        });
        return command.WithExamples("uncross book ACME --at 15:59:59.5 --db day.db");
    }
}
