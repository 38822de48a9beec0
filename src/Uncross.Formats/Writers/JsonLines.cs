using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Uncross.Formats;

/// <summary>Builds flat JSON objects, one a line. It writes the bytes itself, because a run prints millions.</summary>
public sealed class JsonLines(int capacity = 512) : FieldWriter
{
    private static readonly SearchValues<char> Plain =
        SearchValues.Create([.. Enumerable.Range(' ', '~' - ' ' + 1).Select(c => (char)c).Where(c => c is not ('"' or '\\'))]);

    private byte[] _bytes = GC.AllocateUninitializedArray<byte>(capacity);
    private int _length;
    private byte _separator = (byte)'{';

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, _length);

    public void Clear() => _length = 0;

    public void Punctuate(char mark) => Take(1)[0] = (byte)mark;

    public void EndLine() => EndObject('\n');

    public void EndObject(char then)
    {
        Punctuate('}');
        Punctuate(then);
        _separator = (byte)'{';
    }

    /// <summary>The bracket takes the place of the last object's comma.</summary>
    public ReadOnlyMemory<byte> EndArray()
    {
        _length -= Written[^1] == ',' ? 1 : 0;
        Punctuate(']');
        return _bytes.AsMemory(0, _length);
    }

    public override void Text(ReadOnlySpan<byte> name, string? value)
    {
        if (value is null)
        {
            return;
        }

        if (value.AsSpan().ContainsAnyExcept(Plain))
        {
            // Through UTF-8 first, which mends half a surrogate pair where the encoder would throw.
            Word(name, JsonEncodedText.Encode(Encoding.UTF8.GetBytes(value), JavaScriptEncoder.UnsafeRelaxedJsonEscaping).EncodedUtf8Bytes);
        }
        else
        {
            Ascii.FromUtf16(value, Quoted(name, value.Length), out _);
        }
    }

    public override void Word(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value) => value.CopyTo(Quoted(name, value.Length));

    public override void Literal(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value) => value.CopyTo(Named(name, value.Length));

    private Span<byte> Quoted(ReadOnlySpan<byte> name, int length)
    {
        var room = Named(name, length + 2);
        room[0] = room[^1] = (byte)'"';
        return room[1..^1];
    }

    private Span<byte> Named(ReadOnlySpan<byte> name, int length)
    {
        var room = Take(name.Length + 4 + length);
        (room[0], _separator) = (_separator, (byte)',');
        room[1] = room[name.Length + 2] = (byte)'"';
        room[name.Length + 3] = (byte)':';
        name.CopyTo(room[2..]);
        return room[(name.Length + 4)..];
    }

    private Span<byte> Take(int count)
    {
        if (_length + count > _bytes.Length)
        {
            Array.Resize(ref _bytes, 2 * (_length + count));
        }

        _length += count;
        return _bytes.AsSpan(_length - count, count);
    }
}
