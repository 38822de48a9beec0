using System.Globalization;

namespace Uncross.Formats;

/// <summary>Takes the fields of one event or command in order, and leaves out those that are absent.</summary>
public abstract class FieldWriter
{
    /// <summary>Text that may have come from a user.</summary>
    public abstract void Text(ReadOnlySpan<byte> name, string? value);

    /// <summary>Our own text, which needs no escaping.</summary>
    public abstract void Word(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value);

    /// <summary>A number or truth value, which JSON does not quote.</summary>
    public abstract void Literal(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value);

    public void Keyword<T>(ReadOnlySpan<byte> name, T? value)
        where T : unmanaged, Enum
    {
        if (value is { } member)
        {
            Word(name, Keywords<T>.Utf8(member));
        }
    }

    public void Flag(ReadOnlySpan<byte> name, bool value, bool usual = false)
    {
        if (value != usual)
        {
            Literal(name, value ? "true"u8 : "false"u8);
        }
    }

    public void Number(ReadOnlySpan<byte> name, long? value)
    {
        if (value is { } number)
        {
            Span<byte> text = stackalloc byte[20];
            number.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
            Literal(name, text[..length]);
        }
    }

    /// <summary>As <see cref="Price.ToString"/> has it.</summary>
    public void Dollars(ReadOnlySpan<byte> name, Price? value)
    {
        if (value is not { Units: var units })
        {
            return;
        }

        Span<byte> text = stackalloc byte[24];
        var (dollars, fraction) = Math.DivRem(units, Price.UnitsPerDollar);
        var sign = units < 0 ? 1 : 0;
        text[0] = (byte)'-';
        Math.Abs(dollars).TryFormat(text[sign..], out var length, default, CultureInfo.InvariantCulture);
        length += sign;
        text[length] = (byte)'.';
        Digits(text.Slice(length + 1, 4), (int)Math.Abs(fraction));
        Literal(name, text[..(length + (fraction % 100 == 0 ? 3 : fraction % 10 == 0 ? 4 : 5))]);
    }

    /// <summary>As <see cref="TimeOfDay.ToString"/> has it.</summary>
    public void Time(ReadOnlySpan<byte> name, TimeOfDay? value)
    {
        if (value is not { Nanoseconds: var nanoseconds })
        {
            return;
        }

        Span<byte> text = stackalloc byte[18];
        var (seconds, fraction) = Math.DivRem(nanoseconds, TimeOfDay.NanosecondsPerSecond);
        "00:00:00."u8.CopyTo(text);
        Digits(text[..2], (int)(seconds / 3600));
        Digits(text[3..5], (int)(seconds / 60 % 60));
        Digits(text[6..8], (int)(seconds % 60));
        Digits(text[9..], (int)fraction);
        Word(name, fraction == 0 ? text[..8] : text.TrimEnd((byte)'0'));
    }

    public void Date(ReadOnlySpan<byte> name, DateOnly value)
    {
        Span<byte> text = stackalloc byte[10];
        value.TryFormat(text, out _, "O", CultureInfo.InvariantCulture);
        Word(name, text);
    }

    private static void Digits(Span<byte> text, int value)
    {
        for (var i = text.Length - 1; i >= 0; i--, value /= 10)
        {
            text[i] = (byte)('0' + (value % 10));
        }
    }
}
