using System.Text;
using System.Text.Unicode;

namespace Uncross.Formats;

/// <summary>Cuts a stream into lines of valid UTF-8, ended by LF, CRLF or CR.</summary>
public sealed class LineReader(Stream stream)
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private byte[] _buffer = new byte[64 * 1024];
    private int _start;
    private int _end;
    private bool _afterReturn;
    private bool _drained;
    private bool? _isUtf8;

    /// <summary>The line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Reads the next line that is neither blank nor a comment. It is valid until the next call.</summary>
    public bool ReadContent(out ReadOnlySpan<byte> line)
    {
        while (ReadBytes(out line))
        {
            if (line[Ascii.Trim(line)] is not ([] or [(byte)'#', ..] or [0x1A]))
            {
                line = Decoded(line);
                return true;
            }
        }

        return false;
    }

    public bool Read(out ReadOnlySpan<byte> line)
    {
        var found = ReadBytes(out line);
        line = Decoded(line);
        return found;
    }

    private bool ReadBytes(out ReadOnlySpan<byte> line)
    {
        int length;
        while ((length = NextLength()) < 0 && !_drained)
        {
            Fill();
        }

        line = _buffer.AsSpan(_start, length < 0 ? _end - _start : length);
        if (length < 0 && line.IsEmpty)
        {
            return false;
        }

        _afterReturn = length >= 0 && _buffer[_start + length] == '\r';
        _start += length < 0 ? line.Length : length + 1;
        Number++;

        // Not only on the first line: files joined with cat keep their marks.
        if (line is [0xEF, 0xBB, 0xBF, ..])
        {
            line = line[3..];
            _isUtf8 = true;
        }

        return true;
    }

    private int NextLength()
    {
        if (_afterReturn && _start < _end)
        {
            _start += _buffer[_start] == '\n' ? 1 : 0;
            _afterReturn = false;
        }

        return _buffer.AsSpan(_start, _end - _start).IndexOfAny((byte)'\n', (byte)'\r');
    }

    private void Fill()
    {
        _buffer.AsSpan(_start, _end - _start).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end > FileLimits.MaxLineBytes)
        {
            throw Unreadable($"the line is longer than the limit of {FileLimits.MaxLineBytes} bytes");
        }

        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, Math.Min(_buffer.Length * 2, FileLimits.MaxLineBytes + 1));
        }

        try
        {
            var count = stream.Read(_buffer, _end, _buffer.Length - _end);
            _end += count;
            _drained = count == 0;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Unreadable(error is IOException ? $"cannot be read: {error.Message}" : "the gzip data is damaged or cut short");
        }
    }

    private BadLineException Unreadable(string cause)
    {
        Number++;
        return BadLineException.Fatal(cause);
    }

    private static bool HasUtf8Accent(ReadOnlySpan<byte> line) =>
        line.IndexOf((byte)0xC3) is >= 0 and var at && line[at..] is [_, >= 0x80 and <= 0xBF, ..];

    // The first line with a character beyond ASCII decides between UTF-8 and Windows-1252.
    private ReadOnlySpan<byte> Decoded(ReadOnlySpan<byte> line)
    {
        if (Ascii.IsValid(line))
        {
            return line;
        }

        var valid = Utf8.IsValid(line);
        _isUtf8 ??= valid;
        if (valid != _isUtf8 || (!valid && HasUtf8Accent(line)))
        {
            throw new BadLineException(null, "the file mixes UTF-8 with another encoding; save it as UTF-8");
        }

        return valid ? line : Encoding.UTF8.GetBytes(Windows1252.GetString(line));
    }
}
