using System.CommandLine;
using Uncross.Research;

namespace Uncross.Cli;

internal static class TablesCommand
{
    public static Command Create()
    {
        var db = Flags.Db();
        var output = OutputFolderFlag.Create();
        var format = Flags.Keyword<TableFormat>("--format", "Parquet, the default, or CSV.");
        var command = new Command("tables", "Writes a journal's orders, trades, quotes and more as typed tables.")
        {
            db, output, format,
        };
        command.SetAction(parsed =>
        {
            using var database = JournalDatabase.Open(parsed.GetRequiredValue(db), JournalAccess.Read);
            var symbols = new JournalReader(database).Symbols();
            OutputFolderFlag.Fill(
                parsed.GetRequiredValue(output),
                folder => TableSet.Write(symbols, folder, parsed.GetValue(format) ?? TableFormat.Parquet));
        });
        return command.WithExamples(
            "uncross tables --db day.db --out tables", "uncross tables --db day.db --out tables --format csv");
    }
}
