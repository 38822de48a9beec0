namespace Uncross.Formats;

/// <summary>A file of commands, in JSON Lines or CSV.</summary>
public interface IRows : IDisposable
{
    /// <summary>The line of the row last read.</summary>
    long Line { get; }

    /// <exception cref="BadLineException">The row is malformed. The next call reads the row after it.</exception>
    bool Read(Row row);
}

public sealed class JsonRows(LineReader lines) : IRows
{
    public long Line => lines.Number;

    public bool Read(Row row)
    {
        if (!lines.ReadContent(out var line))
        {
            return false;
        }

        JsonRow.Fill(row, line);
        return true;
    }

    public void Dispose()
    {
    }
}
