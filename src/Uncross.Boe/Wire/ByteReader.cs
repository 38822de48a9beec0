using System.Buffers.Binary;

namespace Uncross.Boe;

/// <summary>
/// Takes a message apart from its start. Past the end it gives nothing, and remembers that it ran out.
/// </summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;

    public bool HasRunOut { get; private set; }

    /// <summary>Whether it has taken all the bytes, and wanted no more.</summary>
    public readonly bool IsAtEnd => _rest.IsEmpty && !HasRunOut;

    public ReadOnlySpan<byte> Take(int count)
    {
        HasRunOut |= count < 0 || count > _rest.Length;
        var taken = HasRunOut ? [] : _rest[..count];
        _rest = _rest[taken.Length..];
        return taken;
    }

    public void CopyTo(Span<byte> field) => Take(field.Length).CopyTo(field);

    public byte Byte() => Take(1) is [var value] ? value : default;

    public ushort UInt16() => BinaryPrimitives.TryReadUInt16LittleEndian(Take(2), out var value) ? value : default;

    public uint UInt32() => BinaryPrimitives.TryReadUInt32LittleEndian(Take(4), out var value) ? value : default;

    public byte[] Rest() => Take(_rest.Length).ToArray();

    public string Text(int size) => PaddedText.Read(Take(size));
}
