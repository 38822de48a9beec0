using System.CommandLine;
using System.CommandLine.Parsing;

namespace Uncross.Cli;

/// <summary>The flags that several commands share, read as files read the same values.</summary>
internal static class Flags
{
    public static Option<string> Db(
        string description = "The journal: an SQLite file or a postgres:// URL.", bool required = true) =>
        new("--db") { Description = description, HelpName = "DB", Required = required };

    public static Argument<string> SymbolArgument() => new("SYMBOL") { Description = "The symbol." };

    public static Option<bool> Json() => new("--json") { Description = "Prints JSON." };

    public static Option<int> Seed(string description) =>
        new("--seed") { Description = description, HelpName = "N", DefaultValueFactory = _ => 1 };

    public static Option<bool> AllRows() => new("--all") { Description = "Prints long tables whole." };

    public static Option<string> Rules() =>
        new("--rules")
        {
            Description = "An edition of the rules, 2017 or 2026, or a file of settings and special closures.",
            HelpName = "RULES",
        };

    public static Option<TimeOfDay?> Time(string name, string description) =>
        Parsed<TimeOfDay?>(name, "TIME", description, text => Times.Read(text));

    public static Option<DateOnly?> Date(string name, string description) =>
        Parsed<DateOnly?>(name, "DATE", description, text => Dates.Read(text));

    public static Option<T?> Keyword<T>(string name, string description)
        where T : unmanaged, Enum =>
        Parsed<T?>(name, string.Join('|', Keywords<T>.Names), description, text => ConfigValues.Word<T>(text));

    /// <param name="read">Throws a <see cref="FormatException"/> that gives the cause.</param>
    public static Option<T> Parsed<T>(string name, string valueName, string description, Func<string, T> read) =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result => Read(result, name, read),
        };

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
