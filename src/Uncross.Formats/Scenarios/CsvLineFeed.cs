using System.Text;

namespace Uncross.Formats;

/// <summary>Hands the CSV parser one line at a time, so that a record's line number and size are known.</summary>
/// <param name="headerLine">The lines above this one are a title, and are skipped.</param>
internal sealed class CsvLineFeed(LineReader lines, long headerLine) : TextReader
{
    private ReadOnlyMemory<char> _restOfLine;
    private long? _recordLine;
    private int _recordBytes;

    /// <summary>The line on which the current record starts, or the line last read if none has started.</summary>
    public long Line => _recordLine ?? lines.Number;

    public bool HasComments { get; set; } = true;

    public void StartRecord()
    {
        _recordLine = null;
        _recordBytes = 0;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        while (_restOfLine.IsEmpty && NextLine(out var line))
        {
            if (lines.Number >= headerLine)
            {
                AddToRecord(line);
            }
        }

        var count = Math.Min(buffer.Length, _restOfLine.Length);
        _restOfLine.Span[..count].CopyTo(buffer);
        _restOfLine = _restOfLine[count..];
        return count;
    }

    private bool NextLine(out ReadOnlySpan<byte> line)
    {
        try
        {
            // Inside a quoted cell, a blank line or one that starts with '#' is part of the cell.
            return _recordLine is null && HasComments ? lines.ReadContent(out line) : lines.Read(out line);
        }
        catch (BadLineException fault)
        {
            // The parser cannot go on after its input has thrown.
            throw BadLineException.Fatal(fault.Message);
        }
    }

    private void AddToRecord(ReadOnlySpan<byte> line)
    {
        _recordLine ??= lines.Number;
        _recordBytes += line.Length + 1;
        if (_recordBytes > FileLimits.MaxLineBytes + 1)
        {
            throw BadLineException.Fatal(
                $"a quotation mark is not closed within the limit of {FileLimits.MaxLineBytes} bytes");
        }

        _restOfLine = (Encoding.UTF8.GetString(line) + "\n").AsMemory();
    }
}
