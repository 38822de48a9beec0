using System.Text;

namespace Uncross.Formats;

/// <summary>Turns the UTF-8 of a name that recurs, such as a symbol or member, into one shared value.</summary>
internal sealed class NamePool<T>(Func<string, T> create)
{
    private readonly Dictionary<byte[], T>.AlternateLookup<ReadOnlySpan<byte>> _known =
        new Dictionary<byte[], T>(new BytesComparer()).GetAlternateLookup<ReadOnlySpan<byte>>();

    public T Get(ReadOnlySpan<byte> name)
    {
        if (!_known.TryGetValue(name, out var value))
        {
            value = create(Encoding.UTF8.GetString(name));
            if (_known.Dictionary.Count < FileLimits.MaxSymbols)
            {
                _known[name] = value;
            }
        }

        return value;
    }

    private sealed class BytesComparer
        : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
    {
        public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();

        public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

        public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<byte> alternate)
        {
            var hash = default(HashCode);
            hash.AddBytes(alternate);
            return hash.ToHashCode();
        }
    }
}
