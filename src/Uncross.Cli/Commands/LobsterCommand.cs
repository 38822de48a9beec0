using System.CommandLine;
using Uncross.Research;

namespace Uncross.Cli;

internal static class LobsterCommand
{
    private const int MostLevels = 1000;

    public static Command Create()
    {
        var symbol = Flags.SymbolArgument();
        var db = Flags.Db();
        var output = OutputFolderFlag.Create();
        var levels = new Option<int>("--levels")
        {
            Description = "The prices on each side that an orderbook row holds.",
            HelpName = "N",
            DefaultValueFactory = _ => 10,
        };
        var command = new Command("lobster", "Writes each of a symbol's days as LOBSTER's message and orderbook files.")
        {
            symbol, db, output, levels,
        };
        command.SetAction(parsed =>
        {
            var depth = parsed.GetValue(levels);
            if (depth is < 1 or > MostLevels)
            {
                throw new UsageException($"--levels: {depth} is not from 1 to {MostLevels}.");
            }

            using var database = JournalDatabase.Open(parsed.GetRequiredValue(db), JournalAccess.Read);
            var journal = new JournalReader(database).Named(parsed.GetRequiredValue(symbol));
            OutputFolderFlag.Fill(
                parsed.GetRequiredValue(output), folder => LobsterExport.Write(journal, folder, depth));
        });
        return command.WithExamples("uncross lobster ACME --db day.db --out lobster --levels 5");
    }
}
