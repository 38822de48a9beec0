using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Uncross.Formats;

/// <summary>A CSV file's records from its header on, trimmed, without empty rows and comments.</summary>
public sealed class CsvRecords : IDisposable
{
    private readonly LineReader _lines;
    private readonly LineFeed _feed;
    private readonly CsvParser _parser;
    private bool _badQuotes;

    public CsvRecords(InputFile file, CsvHeader header)
    {
        _lines = file.ReadLines();
        _feed = new LineFeed(_lines, header.Line);
        _parser = new CsvParser(_feed, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = header.Delimiter.ToString(),
            TrimOptions = TrimOptions.Trim,
            BadDataFound = _ => _badQuotes = true,
        });
    }

    public long Line => _feed.RecordLine == 0 ? _lines.Number : _feed.RecordLine;

    public string[]? Read()
    {
        while (true)
        {
            _feed.StartRecord();
            _badQuotes = false;
            if (!_parser.Read())
            {
                return null;
            }

            var cells = Array.ConvertAll(_parser.Record!, cell => cell.Trim());
            if (cells is [['#', ..], ..] || cells.All(cell => cell.Length == 0))
            {
                continue;
            }

            return _badQuotes
                ? throw new BadLineException(
                    null, "a quotation mark is out of place or never closed; quote the whole cell, and double any mark inside it")
                : cells;
        }
    }

    public void Dispose()
    {
        _parser.Dispose();
        _feed.Dispose();
    }

    /// <summary>Hands the parser one line at a time, so that a record's line number and size are known.</summary>
    private sealed class LineFeed(LineReader lines, long firstLine) : TextReader
    {
        private ReadOnlyMemory<char> _rest;
        private int _recordBytes;

        public long RecordLine { get; private set; }

        public void StartRecord() => (RecordLine, _recordBytes) = (0, 0);

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            while (_rest.IsEmpty && NextLine(out var line))
            {
                _rest = lines.Number < firstLine ? default : Take(line);
            }

            var count = Math.Min(buffer.Length, _rest.Length);
            _rest.Span[..count].CopyTo(buffer);
            _rest = _rest[count..];
            return count;
        }

        private bool NextLine(out ReadOnlySpan<byte> line)
        {
            try
            {
                return RecordLine == 0 ? lines.ReadContent(out line) : lines.Read(out line);
            }
            catch (BadLineException fault)
            {
                // The parser cannot go on after its input has thrown.
                throw BadLineException.Fatal(fault.Message);
            }
        }

        private ReadOnlyMemory<char> Take(ReadOnlySpan<byte> line)
        {
            RecordLine = RecordLine == 0 ? lines.Number : RecordLine;
            _recordBytes += line.Length + 1;
            return _recordBytes > FileLimits.MaxLineBytes + 1
                ? throw BadLineException.Fatal($"a quotation mark is not closed within the limit of {FileLimits.MaxLineBytes} bytes")
                : (Encoding.UTF8.GetString(line) + "\n").AsMemory();
        }
    }
}
