using System.CommandLine;
using System.CommandLine.Parsing;

namespace Uncross.Cli;

/// <summary>The flags that several commands share, read as files read the same values.</summary>
internal static class Flags
{
    public static Option<string> Db(string description = "The journal: an SQLite file or a postgres:// URL.", bool required = true) =>
        new("--db") { Description = description, HelpName = "DB", Required = required };

    public static Argument<string> SymbolArgument() => new("SYMBOL") { Description = "The symbol." };

    public static Option<bool> Json() => new("--json") { Description = "Prints JSON." };

    public static Option<bool> AllRows() => new("--all") { Description = "Prints long tables whole." };

    public static Option<string> Rules() =>
        new("--rules") { Description = "A file of rule settings and special closures, in place of the defaults.", HelpName = "FILE" };

    public static Option<TimeOfDay?> Time(string name, string description) =>
        Parsed<TimeOfDay?>(name, "TIME", description, text => Times.Read(text));

    public static Option<DateOnly?> Date(string name, string description) =>
        Parsed<DateOnly?>(name, "DATE", description, text => Dates.Read(text));

    public static Option<T?> Keyword<T>(string name, string description)
        where T : unmanaged, Enum => Parsed<T?>(name, string.Join('|', Keywords<T>.Names), description, text => ConfigValues.Word<T>(text));

    /// <param name="read">Throws a <see cref="FormatException"/> that gives the cause.</param>
    public static Option<T> Parsed<T>(string name, string valueName, string description, Func<string, T> read) =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result => Read(result, name, read),
        };

    /// <summary>Reads <c>2017-12-01T09:00:00</c>.</summary>
    public static Moment ReadMoment(string text) => text.Split(['T', ' '], 2) is [var date, var time]
        ? new Moment(Dates.Read(date), Times.Read(time))
        : throw new FormatException($"{Spelling.Quote(text)} is not a date and time such as 2017-12-01T09:00:00");

    /// <summary>The journal's records of the symbol with that name.</summary>
    /// <exception cref="UsageException">There are none. The message says what there is instead.</exception>
    public static SymbolJournal Named(this IReadOnlyList<SymbolJournal> symbols, string name) =>
        symbols.FirstOrDefault(journal => journal.Symbol.Name == name) ?? throw new UsageException(
            $"The journal has no symbol {Spelling.Quote(name)}. It has {Words.Some([.. symbols.Select(journal => journal.Symbol.Name)])}.");

    /// <summary>Lists the journal's symbols only if this one is not among them.</summary>
    public static SymbolJournal Named(this JournalReader reader, string name) =>
        Symbol.ProblemWith(name) is null && reader.Of(new Symbol(name)) is { Length: > 0 } journal ? journal : reader.Symbols().Named(name);

    private static T? Read<T>(ArgumentResult result, string name, Func<string, T> read)
    {
        try
        {
            return read(result.Tokens[0].Value);
        }
        catch (FormatException error)
        {
            result.AddError($"{name}: {error.Message}");
            return default;
        }
    }
}
