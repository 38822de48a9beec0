using System.Runtime.CompilerServices;

namespace Uncross.Journal;

/// <summary>Steps through a message in which no field may come twice, and names the field in its errors.</summary>
internal ref struct WireMessage(ReadOnlySpan<byte> bytes)
{
    private WireReader _reader = new(bytes);
    private bool _isCheckedForRepeats;

    /// <summary>The current field's number.</summary>
    public int Field { readonly get; private set; }

    public readonly long Number
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _reader.Type == WireType.Varint ? _reader.Value : throw Damage.InField(Field, "should be a number");
    }

    public readonly ReadOnlySpan<byte> Nested
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _reader.Type == WireType.Nested ? _reader.Nested : throw Damage.Missing(Field);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (!_reader.TryRead(out var next))
        {
            return false;
        }

        // The encoders write fields in rising order, and while the numbers rise none can be a repeat.
        if (next <= Field && !_isCheckedForRepeats)
        {
            RefuseRepeats(_reader.Bytes);
            _isCheckedForRepeats = true;
        }

        Field = next;
        return true;
    }

    private static void RefuseRepeats(ReadOnlySpan<byte> bytes)
    {
        var seen = new HashSet<int>();
        var reader = new WireReader(bytes);
        while (reader.TryRead(out var field))
        {
            if (!seen.Add(field))
            {
                throw Damage.InField(field, "is repeated");
            }
        }
    }
}
