namespace Uncross.Cli;

/// <summary>A file that a flag names for writing, or <c>-</c> for standard output.</summary>
internal static class OutputFile
{
    /// <summary>Finds out beforehand whether the file can be written, and changes nothing.</summary>
    /// <param name="needed">The command's other files, which must not be overwritten.</param>
    public static void Check(string flag, string? path, params string?[] needed)
    {
        if (path is null or "-")
        {
            return;
        }

        if (path.Length > 0 && needed.Any(other => !string.IsNullOrEmpty(other) && RealPath(other) == RealPath(path)))
        {
            throw new UsageException($"{flag} would overwrite {path}, which this run needs.");
        }

        try
        {
            // An empty file may be a pipe, whose reader would take this trial's close for the end of the output.
            if (new FileInfo(path) is not { Exists: true, Length: 0 })
            {
                var options = File.Exists(path) ? FileOptions.None : FileOptions.DeleteOnClose;
                new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, 0, options)
                    .Dispose();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"{flag}: {path} cannot be written: {error.Message}");
        }
    }

    public static Stream Open(string path) =>
        path == "-"
            ? Console.OpenStandardOutput()
            : new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, 0);

    private static string RealPath(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }
}
