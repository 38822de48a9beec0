using System.Runtime.CompilerServices;
using System.Text;
using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Turns a field's number or text into a value, and refuses what the value's type cannot hold.</summary>
internal static class PlainValues
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Int(long number, int field)
    {
        if (number is < int.MinValue or > int.MaxValue)
        {
            throw Damage.InField(field, "is too large");
        }

        return (int)number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DateOnly Date(long dayNumber)
    {
        if (dayNumber < 0 || dayNumber > DateOnly.MaxValue.DayNumber)
        {
            throw Damage.Because("a date is out of range");
        }

        return DateOnly.FromDayNumber((int)dayNumber);
    }

    public static string Text(ReadOnlySpan<byte> utf8) => Encoding.UTF8.GetString(utf8);

    public static Symbol Symbol(ReadOnlySpan<byte> utf8)
    {
        var name = Text(utf8);
        if (Market.Symbol.ProblemWith(name) is { } problem)
        {
            throw Damage.Because(problem);
        }

        return new Symbol(name);
    }
}
