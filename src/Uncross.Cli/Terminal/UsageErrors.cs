using System.CommandLine;
using System.CommandLine.Parsing;

namespace Uncross.Cli;

/// <summary>Says what is wrong with a command line, and what may have been meant.</summary>
internal static class UsageErrors
{
    public static List<string> In(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command is RootCommand && parsed.UnmatchedTokens is [var typed, ..] && !typed.StartsWith('-'))
        {
            var names = command.Subcommands.Select(known => known.Name).ToList();
            var hint = Suggest(typed, names) is { Length: > 0 } near ? near : $". They are {string.Join(", ", names)}.";
            return [$"{Spelling.Quote(typed)} is not a command{hint}"];
        }

        // A mistyped flag shifts the words after it, so their errors would only mislead.
        return MistypedFlag(parsed) is { } flag ? [flag] : [.. parsed.Errors.Select(Describe)];
    }

    private static string? MistypedFlag(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var flags = command.Options.Select(option => option.Name).ToList();
        var positional = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []);
        var isLiteral = parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash);
        var strays = parsed.UnmatchedTokens.Concat(isLiteral ? [] : positional.Select(token => token.Value));
        foreach (var stray in strays.Where(word => word.StartsWith("--", StringComparison.Ordinal)))
        {
            var name = stray.Split('=')[0];
            var hint = Suggest(name, flags);
            if (parsed.Errors.Count > 0 || (hint.Length > 0 && !Path.Exists(stray)))
            {
                return $"{Spelling.Quote(name)} is not a flag of {command.Name}{(hint.Length > 0 ? hint : ".")}";
            }
        }

        return null;
    }

    private static string Suggest(string typed, List<string> names)
    {
        var near = Spelling.Suggest(typed, names);
        var longer = names.Where(
            name => typed.Length > 2 && name.StartsWith(typed, StringComparison.OrdinalIgnoreCase));
        return near.Length == 0 && longer.FirstOrDefault() is { } whole ? $"; did you mean '{whole}'?" : near;
    }

    private static string Describe(ParseError error) => error.SymbolResult switch
    {
        ArgumentResult { Tokens.Count: 0, Parent: CommandResult parent, Argument: var argument } =>
            $"{parent.Command.Name} needs {argument.Name}. {argument.Description}",
        OptionResult { Tokens.Count: 0, Implicit: false, Option: var option } =>
            $"{option.Name} needs a value, {option.HelpName}. {option.Description}",
        ArgumentResult { Tokens.Count: 0, Parent: OptionResult { Implicit: false, Option: var option } } =>
            $"{option.Name} needs a value, {option.HelpName}. {option.Description}",
        _ => error.Message,
    };
}
