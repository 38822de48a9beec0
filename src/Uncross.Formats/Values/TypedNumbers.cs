using System.Text;
using System.Text.RegularExpressions;

namespace Uncross.Formats;

/// <summary>Reads the numbers of one file as people and spreadsheets write them, and refuses to guess.</summary>
public sealed partial class TypedNumbers
{
    private bool _sawDecimalComma;
    private string? _doubtfulPoint;

    /// <param name="isWhole">A count, in which <c>1,000</c> can only be a thousand.</param>
    /// <exception cref="FormatException">It is no number, or could be either of two.</exception>
    public Amount Read(ReadOnlySpan<byte> utf8, bool isWhole)
    {
        if (Amount.TryReadPlain(utf8, out var plain, out var decimals) && decimals != 3)
        {
            return plain;
        }

        var typed = Encoding.UTF8.GetString(utf8).Trim();
        return Amount.Read(WithDecimalPoint(Bare(typed, isWhole), isWhole))
            ?? throw new FormatException($"{Spelling.Quote(typed)} is not a number");
    }

    private static string Bare(string typed, bool isWhole)
    {
        var text = typed.Replace('\u2212', '-');
        return !isWhole && WithDollar().Match(text) is { Success: true } match ? match.Result("${sign}${number}") : text;
    }

    private string WithDecimalPoint(string text, bool isWhole)
    {
        if (OneMarkThenThreeDigits().IsMatch(text))
        {
            return SettleOneMark(text, isWhole);
        }

        if (Grouped().Match(text) is { Success: true } grouped)
        {
            text = text.Replace(grouped.Groups["mark"].Value, "", StringComparison.Ordinal);
        }

        if (text.Contains(',', StringComparison.Ordinal))
        {
            _sawDecimalComma = true;
            return _doubtfulPoint is null ? text.Replace(',', '.') : throw MixedMarks(_doubtfulPoint);
        }

        return text;
    }

    private string SettleOneMark(string text, bool isWhole)
    {
        var isComma = text.Contains(',', StringComparison.Ordinal);
        var thousands = text.Remove(text.Length - 4, 1);
        if (isWhole && isComma && !_sawDecimalComma)
        {
            return thousands;
        }

        if (isWhole || isComma)
        {
            var fraction = text.Replace(',', '.').TrimEnd('0').TrimEnd('.');
            var mark = isComma ? "comma" : "point";
            throw new FormatException($"'{text}' is ambiguous: its {mark} may mark thousands or decimals; write {thousands} or {fraction}");
        }

        _doubtfulPoint = _sawDecimalComma ? throw MixedMarks(text) : text;
        return text;
    }

    private static FormatException MixedMarks(string doubtful) =>
        new($"'{doubtful}' is ambiguous in a file that also has decimal commas; use one decimal mark, and none for thousands");

    [GeneratedRegex(@"^(?<sign>[-+]?)(\$\s*(?<number>[^$]+)|(?<number>[^$]+?)\s*\$)\z", RegexOptions.NonBacktracking)]
    private static partial Regex WithDollar();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex OneMarkThenThreeDigits();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<mark>[.,' \u00A0\u202F\u2019])[0-9]{3}(\k<mark>[0-9]{3})*((?!\k<mark>)[.,][0-9]+)?\z")]
    private static partial Regex Grouped();
}
