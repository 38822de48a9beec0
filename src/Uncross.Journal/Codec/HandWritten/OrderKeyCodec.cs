using System.Runtime.CompilerServices;
using System.Text;
using Uncross.Market;

namespace Uncross.Journal;

/// <summary>
/// This is written by hand because neighbouring events mostly name the same order. Using the last key again saves
/// allocating and hashing its strings.
/// </summary>
internal static class OrderKeyCodec
{
    [ThreadStatic]
    private static OrderKey _last;

    public static void Write(WireWriter wire, int field, in OrderKey key)
    {
        var start = wire.Begin(field);
        wire.Text(OrderKeyField.Member, key.Member);
        wire.Text(OrderKeyField.Id, key.Id);
        wire.End(start);
    }

    public static OrderKey Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new WireReader(bytes);
        var member = ReadName(ref reader, OrderKeyField.Member);
        var id = ReadName(ref reader, OrderKeyField.Id);
        ref var last = ref _last;
        if (!Spells(id, last.Id) || !Spells(member, last.Member))
        {
            last = new OrderKey(Encoding.UTF8.GetString(member), Encoding.UTF8.GetString(id));
        }

        return last;
    }

    /// <summary>This is false for any text beyond ASCII, which is then simply decoded again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Spells(ReadOnlySpan<byte> utf8, string? text) =>
        text?.Length == utf8.Length && Ascii.Equals(utf8, text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> ReadName(scoped ref WireReader reader, int expectedField)
    {
        if (!reader.TryRead(out var field) || field != expectedField)
        {
            throw Damage.Because("an order's member or id is missing");
        }

        return reader.Nested;
    }
}
