namespace Uncross.Formats;

/// <summary>Commands in JSON Lines: one object on each line.</summary>
internal sealed class JsonRows(LineReader lines) : IRows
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
