using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Uncross.Formats;

/// <summary>A CSV file's records from its header on, trimmed, without empty rows and comments.</summary>
internal sealed class CsvRecords : IDisposable
{
    private readonly CsvLineFeed _feed;
    private readonly CsvParser _parser;
    private bool _hasBadQuotes;

    public CsvRecords(InputFile file, CsvHeader header)
    {
        _feed = new CsvLineFeed(file.ReadLines(), header.Line);
        _parser = new CsvParser(_feed, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = header.Delimiter.ToString(),
            TrimOptions = TrimOptions.Trim,
            BadDataFound = _ => _hasBadQuotes = true,
        });
    }

    public long Line => _feed.Line;

    /// <summary>Whether a row that starts with <c>#</c> is left out.</summary>
    public bool HasComments { get => _feed.HasComments; set => _feed.HasComments = value; }

    /// <summary>Null at the end of the file.</summary>
    public string[]? Read()
    {
        while (true)
        {
            _feed.StartRecord();
            _hasBadQuotes = false;
            if (!_parser.Read())
            {
                return null;
            }

            var cells = Array.ConvertAll(_parser.Record!, cell => cell.Trim());
            var isComment = HasComments && cells is [['#', ..], ..];
            if (isComment || cells.All(cell => cell.Length == 0))
            {
                continue;
            }

            if (_hasBadQuotes)
            {
                throw new BadLineException(
                    null,
                    "a quotation mark is out of place or never closed; "
                    + "quote the whole cell, and double any mark inside it");
            }

            return cells;
        }
    }

    public void Dispose()
    {
        _parser.Dispose();
        _feed.Dispose();
    }
}
