using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Uncross.Formats;

/// <summary>Spells each value in UTF-8, the same way for JSON and for CSV.</summary>
internal abstract class Utf8FieldWriter : FieldWriter
{
    // Nearly every event has the date of the one before, so its text is kept.
    private DateOnly? _lastDate;
    private InlineArray10<byte> _lastDateText;

    /// <summary>Our own text, which needs no escaping.</summary>
    public abstract void Word(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value);

    /// <summary>A number or truth value, which JSON does not quote.</summary>
    public abstract void Literal(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value);

    public sealed override FieldWriter Flag(ReadOnlySpan<byte> name, bool value, bool? usual = null)
    {
        if (value != usual)
        {
            Literal(name, value ? "true"u8 : "false"u8);
        }

        return this;
    }

    public sealed override FieldWriter Number(ReadOnlySpan<byte> name, long? value)
    {
        if (value is { } number)
        {
            Span<byte> text = stackalloc byte[20];
            number.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
            Literal(name, text[..length]);
        }

        return this;
    }

    /// <summary>Writes the same text as <see cref="Price.ToString"/>, without allocating.</summary>
    public sealed override FieldWriter Dollars(ReadOnlySpan<byte> name, Price? value)
    {
        if (value is not { Units: var units })
        {
            return this;
        }

        Span<byte> text = stackalloc byte[24];
        var signLength = units < 0 ? 1 : 0;
        text[0] = (byte)'-';
        var dollars = Math.Abs(units / Price.UnitsPerDollar);
        dollars.TryFormat(text[signLength..], out var digits, default, CultureInfo.InvariantCulture);

        var point = signLength + digits;
        var fraction = (int)Math.Abs(units % Price.UnitsPerDollar);
        text[point] = (byte)'.';
        WriteDigits(text.Slice(point + 1, 4), fraction);
        Literal(name, text[..(point + 1 + DecimalsShown(fraction))]);
        return this;
    }

    public sealed override FieldWriter LimitOrMarket(ReadOnlySpan<byte> name, Price? limit, bool isMarket)
    {
        if (!isMarket)
        {
            return Dollars(name, limit);
        }

        Word(name, "market"u8);
        return this;
    }

    /// <summary>Writes the same text as <see cref="TimeOfDay.ToString"/>, without allocating.</summary>
    public sealed override FieldWriter Time(ReadOnlySpan<byte> name, TimeOfDay? value)
    {
        if (value is not { Nanoseconds: var nanoseconds })
        {
            return this;
        }

        Span<byte> text = stackalloc byte[18];
        var seconds = (int)(nanoseconds / TimeOfDay.NanosecondsPerSecond);
        var fraction = (int)(nanoseconds % TimeOfDay.NanosecondsPerSecond);
        "00:00:00."u8.CopyTo(text);
        WriteDigits(text[..2], seconds / 3600);
        WriteDigits(text[3..5], seconds / 60 % 60);
        WriteDigits(text[6..8], seconds % 60);
        if (fraction == 0)
        {
            Word(name, text[..8]);
            return this;
        }

        WriteDigits(text[9..], fraction);
        Word(name, text.TrimEnd((byte)'0'));
        return this;
    }

    public sealed override FieldWriter Date(ReadOnlySpan<byte> name, DateOnly? value)
    {
        if (value is not { } date)
        {
            return this;
        }

        if (date != _lastDate)
        {
            date.TryFormat(_lastDateText, out _, "O", CultureInfo.InvariantCulture);
            _lastDate = date;
        }

        Word(name, _lastDateText);
        return this;
    }

    public void Percentage(ReadOnlySpan<byte> name, Percent? value)
    {
        if (value is { BasisPoints: var points })
        {
            Literal(name, Encoding.UTF8.GetBytes((points / 100m).ToString("0.##", CultureInfo.InvariantCulture)));
        }
    }

    public sealed override FieldWriter OptionalTerms(in OrderTerms terms)
    {
        TermFields.WriteOptionalTerms(this, terms);
        return this;
    }

    protected sealed override FieldWriter Keyword(ReadOnlySpan<byte> name, byte[]? word, Type enumType)
    {
        if (word is not null)
        {
            Word(name, word);
        }

        return this;
    }

    // A price always shows its cents, and further digits only where they are not zero.
    private static int DecimalsShown(int tenThousandths)
    {
        if (tenThousandths % 100 == 0)
        {
            return 2;
        }

        return tenThousandths % 10 == 0 ? 3 : 4;
    }

    private static void WriteDigits(Span<byte> text, int value)
    {
        // Unsigned division is faster, and every event has a time to write.
        var rest = (uint)value;
        for (var i = text.Length - 1; i >= 0; i--)
        {
            text[i] = unchecked((byte)('0' + (rest % 10)));
            rest /= 10;
        }
    }
}
