namespace Uncross.Formats;

/// <summary>Bounds that keep a reader's memory and time finite. docs/files.md lists them.</summary>
public static class FileLimits
{
    public const int MaxLineBytes = 1024 * 1024;

    public const int MaxErrors = 20;

    public const int MaxSymbols = 100_000;

    /// <summary>The most commands in one request.</summary>
    public const int MaxBatch = 10_000;

    public const int MaxNesting = 8;

    /// <summary>How far down a CSV file its header may be, blank lines and comments aside.</summary>
    public const int MaxTitleLines = 20;

    public const int MaxRefusalText = 1000;
}
