using System.Text;
using System.Text.Unicode;

namespace Uncross.Formats;

/// <summary>Cuts a stream into lines of valid UTF-8, ended by LF, CRLF or CR.</summary>
internal sealed class LineReader(Stream stream)
{
    // Old DOS programs end a file with this character.
    private const byte ControlZ = 0x1A;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private byte[] _buffer = new byte[64 * 1024];
    private int _start;
    private int _end;
    private bool _afterCarriageReturn;
    private bool _streamEnded;
    private bool? _isUtf8;

    /// <summary>The line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Reads the next line that is neither blank nor a comment. It is valid until the next call.</summary>
    public bool ReadContent(out ReadOnlySpan<byte> line)
    {
        while (ReadBytes(out line))
        {
            if (line[Ascii.Trim(line)] is not ([] or [(byte)'#', ..] or [ControlZ]))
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
        var length = LengthOfNextLine();
        while (length < 0 && !_streamEnded)
        {
            Fill();
            length = LengthOfNextLine();
        }

        if (length >= 0)
        {
            line = _buffer.AsSpan(_start, length);
            _afterCarriageReturn = _buffer[_start + length] == '\r';
            _start += length + 1;
        }
        else if (_start < _end)
        {
            // The last line need not have a line end.
            line = _buffer.AsSpan(_start, _end - _start);
            _start = _end;
        }
        else
        {
            line = [];
            return false;
        }

        Number++;

        // A byte-order mark may start any line, because files that were joined with cat keep theirs.
        if (line is [0xEF, 0xBB, 0xBF, ..])
        {
            line = line[3..];
            _isUtf8 = true;
        }

        return true;
    }

    /// <summary>Gives -1 if the buffer holds no line end.</summary>
    private int LengthOfNextLine()
    {
        // The line feed of a CRLF may arrive in a later read than its carriage return.
        if (_afterCarriageReturn && _start < _end)
        {
            _afterCarriageReturn = false;
            if (_buffer[_start] == '\n')
            {
                _start++;
            }
        }

        return _buffer.AsSpan(_start, _end - _start).IndexOfAny((byte)'\n', (byte)'\r');
    }

    private void Fill()
    {
        _buffer.AsSpan(_start, _end - _start).CopyTo(_buffer);
        _end -= _start;
        _start = 0;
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
            _streamEnded = count == 0;
        }
        catch (InvalidDataException)
        {
            throw Unreadable("the gzip data is damaged or cut short");
        }
        catch (IOException error)
        {
            throw Unreadable($"cannot be read: {error.Message}");
        }
    }

    // The fault belongs to the line that could not be read, and not to the one before it.
    private BadLineException Unreadable(string cause)
    {
        Number++;
        return BadLineException.Fatal(cause);
    }

    // UTF-8 spells the accented letters of Western Europe with this byte and one more.
    private static bool HasUtf8Accent(ReadOnlySpan<byte> line)
    {
        var at = line.IndexOf((byte)0xC3);
        return at >= 0 && line[at..] is [_, >= 0x80 and <= 0xBF, ..];
    }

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
