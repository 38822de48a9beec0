using System.Buffers.Binary;
using System.Reflection;
using System.Text;

namespace Uncross.Boe;

/// <summary>
/// Any message that has a <see cref="Layout"/>, with a place for every field. It is filled again for each message, so
/// that none allocates. As on the wire, a field that is not set is all zeros.
/// </summary>
internal sealed class BoeMessage
{
    private const int RiskGroupBytes = 2;

    private static readonly int[] Starts = StartsOfFields();

    private readonly byte[] _values = new byte[Starts[^1]];
    private readonly byte[] _bits = new byte[byte.MaxValue];
    private readonly byte[] _riskGroups = new byte[byte.MaxValue * RiskGroupBytes];
    private int _bitBytes;
    private int _riskGroupBytes;

    public MessageType Type { get; set; }

    /// <summary>0 unless it is a sequenced message from the venue.</summary>
    public byte Unit { get; set; }

    public uint Sequence { get; set; }

    /// <summary>The bitfield, which says which optional fields are on the wire.</summary>
    public ReadOnlySpan<byte> Bits
    {
        get => _bits.AsSpan(0, _bitBytes);
        set
        {
            value.CopyTo(_bits);
            _bitBytes = value.Length;
        }
    }

    /// <summary>A purge's risk groups, of two bytes each.</summary>
    public ReadOnlySpan<byte> RiskGroups
    {
        get => _riskGroups.AsSpan(0, _riskGroupBytes);
        set
        {
            value.CopyTo(_riskGroups);
            _riskGroupBytes = value.Length;
        }
    }

    public Span<byte> this[Field field] => _values.AsSpan(Starts[(int)field]..Starts[(int)field + 1]);

    public void Start(MessageType type)
    {
        Type = type;
        Unit = 0;
        Sequence = 0;
        _bitBytes = 0;
        _riskGroupBytes = 0;
        Array.Clear(_values);
    }

    public bool Has(Field field) => this[field].ContainsAnyExcept((byte)0);

    public bool HasBit(int bit) => (_bits[bit / 8] & (1 << (bit % 8))) != 0;

    /// <summary>Whether the optional field is on the wire, even as zeros.</summary>
    public bool Carries(Field field)
    {
        for (var bit = 0; bit < _bitBytes * 8; bit++)
        {
            if (HasBit(bit) && Layout.Of(Type)!.Optional!.FieldAt(bit) == field)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Puts on the wire just the optional fields that are set.</summary>
    public void CarryAllThatIsSet()
    {
        var table = Layout.Of(Type)!.Optional!;
        _bitBytes = table.Length;
        for (var row = 0; row < table.Length; row++)
        {
            _bits[row] = 0;
            for (var column = 0; column < table[row].Length; column++)
            {
                _bits[row] |= (byte)(Has(table[row][column]) ? 1 << column : 0);
            }
        }
    }

    /// <summary>Only a field of eight bytes can be negative.</summary>
    public long Number(Field field)
    {
        Span<byte> wide = stackalloc byte[sizeof(long)];
        this[field].CopyTo(wide);
        return BinaryPrimitives.ReadInt64LittleEndian(wide);
    }

    /// <summary>Null if it is not set.</summary>
    public Price? PriceIn(Field field) => Has(field) ? new Price(Number(field)) : null;

    /// <summary>NUL if it is not set.</summary>
    public char Letter(Field field) => (char)this[field][0];

    public string Text(Field field) => PaddedText.Read(this[field]);

    public void Set(Field field, long number)
    {
        Span<byte> wide = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(wide, number);
        wide[..this[field].Length].CopyTo(this[field]);
    }

    public void Set(Field field, Price? price) => Set(field, price?.Units ?? 0);

    public void Set(Field field, char letter) => this[field][0] = (byte)letter;

    public void Set(Field field, string? text) => PaddedText.Write(text, this[field]);

    private static int[] StartsOfFields()
    {
        var fields = Enum.GetValues<Field>();
        var starts = new int[fields.Length + 1];
        foreach (var field in fields)
        {
            var size = typeof(Field).GetField($"{field}")!.GetCustomAttribute<BytesAttribute>()?.Size ?? 0;
            starts[(int)field + 1] = starts[(int)field] + size;
        }

        return starts;
    }
}

/// <summary>ASCII, padded on the right with NULs.</summary>
internal static class PaddedText
{
    public static string Read(ReadOnlySpan<byte> field) => Encoding.Latin1.GetString(field.TrimEnd((byte)0));

    /// <summary>
    /// Text that is too long is cut short, and a character that is not printable becomes a question mark.
    /// </summary>
    public static void Write(ReadOnlySpan<char> text, Span<byte> field)
    {
        field.Clear();
        for (var i = 0; i < Math.Min(text.Length, field.Length); i++)
        {
            field[i] = (byte)(text[i] is >= ' ' and <= '~' ? text[i] : '?');
        }
    }
}
