namespace Uncross.Formats;

/// <summary>A fault in the line being read. The reader adds the file and line, and goes on to the next.</summary>
public sealed class BadLineException(string? field, string cause) : Exception(cause)
{
    public string? Field { get; } = field;

    /// <summary>Nothing after this fault can be read.</summary>
    internal bool EndsFile { get; private init; }

    internal static BadLineException Fatal(string cause, string? field = null) => new(field, cause) { EndsFile = true };
}
