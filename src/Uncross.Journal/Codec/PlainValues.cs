using System.Runtime.CompilerServices;
using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Reads the fields that are one number or one text on the wire, and refuses values that their type cannot hold.</summary>
internal static class PlainValues
{
    public static Price Price(this in WireMessage m, int field) => new(m.Number(field));

    public static Price? OptionalPrice(this in WireMessage m, int field) => m.Has(field) ? m.Price(field) : null;

    public static TimeOfDay Time(this in WireMessage m, int field) => new(m.Number(field));

    public static TimeOfDay? OptionalTime(this in WireMessage m, int field) => m.Has(field) ? m.Time(field) : null;

    public static DateOnly Date(this in WireMessage m, int field) => DateOf(m.Number(field));

    public static DateOnly DateOf(long dayNumber) =>
        dayNumber >= 0 && dayNumber <= DateOnly.MaxValue.DayNumber
            ? DateOnly.FromDayNumber((int)dayNumber)
            : throw WireReader.Bad("a date is out of range");

    public static Symbol? OptionalSymbol(this in WireMessage m, int field) => m.OptionalText(field) switch
    {
        null => null,
        var name => Symbol.ProblemWith(name) is { } problem ? throw WireReader.Bad(problem) : new Symbol(name),
    };

    public static TEnum Enum<TEnum>(this in WireMessage m, int field)
        where TEnum : struct, Enum => m.Number(field) is >= 0 and < 64 and var number && (Members<TEnum>.Mask & (1L << (int)number)) != 0
        ? Unsafe.BitCast<byte, TEnum>((byte)number)
        : throw NotAMember<TEnum>(m.Number(field));

    public static TEnum? OptionalEnum<TEnum>(this in WireMessage m, int field)
        where TEnum : struct, Enum => m.Has(field) ? m.Enum<TEnum>(field) : null;

    private static InvalidDataException NotAMember<TEnum>(long number) => WireReader.Bad($"{number} is no {typeof(TEnum).Name}");

    private static class Members<TEnum>
        where TEnum : struct, Enum
    {
        public static readonly long Mask = System.Enum.GetValues<TEnum>().Sum(member => 1L << Unsafe.BitCast<TEnum, byte>(member));
    }
}
