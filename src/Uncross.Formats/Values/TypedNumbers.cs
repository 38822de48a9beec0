using System.Text;
using System.Text.RegularExpressions;

namespace Uncross.Formats;

/// <summary>Reads the numbers of one file as people and spreadsheets write them, and refuses to guess.</summary>
internal sealed partial class TypedNumbers
{
    private const char UnicodeMinus = '\u2212';

    private bool _sawDecimalComma;

    // A number such as 1.234 that was read as a fraction. A decimal comma later in the file makes it ambiguous.
    private string? _doubtfulNumber;

    /// <param name="isWhole">A count, in which <c>1,000</c> can only be a thousand.</param>
    /// <exception cref="FormatException">It is not a number, or it could be either of two.</exception>
    public Amount Read(ReadOnlySpan<byte> utf8, bool isWhole)
    {
        if (Amount.TryReadPlain(utf8, out var plain, out var decimals))
        {
            // With exactly three decimals, the point might mark thousands.
            if (decimals == 3)
            {
                RefuseIfAmbiguous(Encoding.UTF8.GetString(utf8), isWhole);
            }

            return plain;
        }

        var typed = Encoding.UTF8.GetString(utf8).Trim();
        var text = typed.Replace(UnicodeMinus, '-');
        if (!isWhole)
        {
            text = WithoutDollarSign(text);
        }

        return Amount.Read(WithDecimalPoint(text, isWhole))
            ?? throw new FormatException($"{Spelling.Quote(typed)} is not a number");
    }

    /// <summary>The same number with no marks between thousands, a decimal point and a plain minus.</summary>
    /// <inheritdoc cref="Read"/>
    public string WithoutMarks(string text, bool isWhole) => WithDecimalPoint(text.Replace(UnicodeMinus, '-'), isWhole);

    private static string WithoutDollarSign(string text) =>
        WithDollar().Match(text) is { Success: true } match ? match.Result("${sign}${number}") : text;

    private void RefuseIfAmbiguous(string text, bool isWhole)
    {
        if (OneMarkThenThreeDigits().IsMatch(text))
        {
            SettleOneMark(text, isWhole);
        }
    }

    /// <summary>Drops the marks between thousands, and turns a decimal comma into a point.</summary>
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
            return _doubtfulNumber is null ? text.Replace(',', '.') : throw MixedMarks(_doubtfulNumber);
        }

        return text;
    }

    /// <summary>Decides whether the mark in a number such as 1,234 or 1.234 is for thousands or decimals.</summary>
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
            throw new FormatException(
                $"'{text}' is ambiguous: its {mark} may mark thousands or decimals; write {thousands} or {fraction}");
        }

        if (_sawDecimalComma)
        {
            throw MixedMarks(text);
        }

        _doubtfulNumber = text;
        return text;
    }

    private static FormatException MixedMarks(string doubtful) => new(
        $"'{doubtful}' is ambiguous in a file that also has decimal commas; "
        + "use one decimal mark, and none for thousands");

    [GeneratedRegex(@"^(?<sign>[-+]?)(\$\s*(?<number>[^$]+)|(?<number>[^$]+?)\s*\$)\z", RegexOptions.NonBacktracking)]
    private static partial Regex WithDollar();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex OneMarkThenThreeDigits();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<mark>[.,' \u00A0\u202F\u2019])[0-9]{3}"
        + @"(\k<mark>[0-9]{3})*((?!\k<mark>)[.,][0-9]+)?\z")]
    private static partial Regex Grouped();
}
