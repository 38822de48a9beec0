namespace Uncross.Formats;

/// <summary>A file of commands, in JSON Lines or CSV.</summary>
internal interface IRows : IDisposable
{
    /// <summary>The line of the row last read.</summary>
    long Line { get; }

    /// <exception cref="BadLineException">The row is malformed. The next call reads the row after it.</exception>
    bool Read(Row row);
}
