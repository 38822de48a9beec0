using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Uncross.Formats;

/// <summary>
/// Makes a symbol's own counts, such as its trade ids, unique across the venue, as FIX and PITCH need. Each symbol
/// counts from a point that its name alone decides, so every node and every replay gives the same ids.
/// </summary>
public readonly struct WireIds(Symbol symbol)
{
    // No symbol counts this many orders.
    private const long FirstRefill = 1L << 40;

    private readonly ulong _start = StartOf(symbol);

    public ulong Number(long count) => _start + (ulong)count;

    /// <summary>The feed's id for a reserve order's refill, which is never that of an order in the symbol.</summary>
    public ulong Refill(long priority) => Number(FirstRefill + priority);

    /// <summary>The order id of a trade in hidden shares, which is no order's and tells nothing of one.</summary>
    public ulong Disguise(long tradeId) => Number((2 * FirstRefill) + tradeId);

    public string Text(long count) => Base36.Text(Number(count), 12);

    private static ulong StartOf(Symbol symbol)
    {
        // A start of 62 bits leaves room to count within the twelve base-36 digits that members' systems expect.
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(symbol.Name));
        return BinaryPrimitives.ReadUInt64LittleEndian(hash) >> 2;
    }
}
