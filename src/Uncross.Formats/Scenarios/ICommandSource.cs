namespace Uncross.Formats;

/// <summary>Turns a file's lines into commands, one at a time.</summary>
internal interface ICommandSource : IDisposable
{
    long Line { get; }

    /// <exception cref="BadLineException">The line is malformed. The next call reads the line after it.</exception>
    bool Read(out ScenarioLine line);
}
