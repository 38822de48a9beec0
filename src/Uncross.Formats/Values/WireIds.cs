using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Uncross.Formats;

/// <summary>
/// Makes a symbol's own counts, such as its trade ids, unique across the venue, as FIX and PITCH need. Each symbol counts from
/// a point that its name alone decides, so every node and every replay agrees without being told.
/// </summary>
public readonly struct WireIds(Symbol symbol)
{
    private const string Digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    // 62 bits leave room to count, within the twelve base-36 digits that members' systems expect.
    private readonly ulong _start = BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(symbol.Name))) >> 2;

    public ulong Number(long count) => _start + (ulong)count;

    public string Text(long count) => string.Create(12, Number(count), static (text, number) =>
    {
        for (var i = text.Length - 1; i >= 0; i--, number /= 36)
        {
            text[i] = Digits[(int)(number % 36)];
        }
    });
}
