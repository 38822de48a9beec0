using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Uncross.Formats;

/// <summary>Builds flat JSON objects, one a line. It writes the bytes itself, because a run prints millions.</summary>
internal sealed class JsonLines(int capacity = 512) : Utf8FieldWriter
{
    private const int BytesPerWrite = 60 * 1024;

    private static readonly SearchValues<char> NeedNoEscape = SearchValues.Create(
        " !#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~");

    private byte[] _bytes = GC.AllocateUninitializedArray<byte>(capacity);
    private int _length;
    private byte _beforeNextField = (byte)'{';

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, _length);

    /// <summary>Whether enough has been written to be worth a <see cref="FlushTo"/>.</summary>
    public bool IsFull => _length >= BytesPerWrite;

    public void FlushTo(Stream output)
    {
        output.Write(Written);
        _length = 0;
        output.Flush();
    }

    public void StartArray() => Append('[');

    public void EndLine() => EndObject('\n');

    public void EndObject(char separator)
    {
        Append('}');
        Append(separator);
        _beforeNextField = (byte)'{';
    }

    public ReadOnlyMemory<byte> EndArray()
    {
        // The bracket takes the place of the last object's comma.
        if (Written[^1] == ',')
        {
            _length--;
        }

        Append(']');
        return _bytes.AsMemory(0, _length);
    }

    public override FieldWriter Text(ReadOnlySpan<byte> name, string? value)
    {
        if (value is null)
        {
            return this;
        }

        if (value.AsSpan().ContainsAnyExcept(NeedNoEscape))
        {
            Word(name, Escaped(value));
        }
        else
        {
            Ascii.FromUtf16(value, ReserveString(name, value.Length), out _);
        }

        return this;
    }

    public override void Word(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value) =>
        value.CopyTo(ReserveString(name, value.Length));

    public override void Literal(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value) =>
        value.CopyTo(ReserveValue(name, value.Length));

    private static ReadOnlySpan<byte> Escaped(string value)
    {
        // Converting to UTF-8 first replaces half of a surrogate pair, on which the encoder would throw.
        var utf8 = Encoding.UTF8.GetBytes(value);
        return JsonEncodedText.Encode(utf8, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).EncodedUtf8Bytes;
    }

    private void Append(char mark) => Reserve(1)[0] = (byte)mark;

    /// <summary>Writes the field's name and the value's quotation marks, and returns the room between them.</summary>
    private Span<byte> ReserveString(ReadOnlySpan<byte> name, int length)
    {
        var room = ReserveValue(name, length + 2);
        room[0] = (byte)'"';
        room[^1] = (byte)'"';
        return room[1..^1];
    }

    /// <summary>Writes the field's name, and returns the room for its value.</summary>
    private Span<byte> ReserveValue(ReadOnlySpan<byte> name, int length)
    {
        var room = Reserve(name.Length + 4 + length);
        room[0] = _beforeNextField;
        room[1] = (byte)'"';
        name.CopyTo(room[2..]);
        room[name.Length + 2] = (byte)'"';
        room[name.Length + 3] = (byte)':';
        _beforeNextField = (byte)',';
        return room[(name.Length + 4)..];
    }

    private Span<byte> Reserve(int count)
    {
        if (_length + count > _bytes.Length)
        {
            Array.Resize(ref _bytes, 2 * (_length + count));
        }

        _length += count;
        return _bytes.AsSpan(_length - count, count);
    }
}
