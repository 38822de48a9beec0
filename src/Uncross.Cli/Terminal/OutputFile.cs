namespace Uncross.Cli;

/// <summary>A file that a flag names for writing, or <c>-</c> for standard output.</summary>
internal static class OutputFile
{
    /// <summary>Finds out beforehand whether the file can be written, and changes nothing.</summary>
    /// <param name="needed">The command's other files, which must not be overwritten.</param>
    public static void Check(string flag, string? path, params string?[] needed) =>
        CheckByTrial(flag, path, needed, newPath => newPath);

    /// <summary>
    /// The same for a file that another program waits for. A new one is tried under its partial name, because that
    /// program would take the empty trial for the file.
    /// </summary>
    public static void CheckUnseen(string flag, string? path, params string?[] needed) =>
        CheckByTrial(flag, path, needed, PartialPathOf);

    /// <summary>Where a file is written if it must appear whole.</summary>
    public static string PartialPathOf(string path) => $"{path}.{Environment.ProcessId}.partial";

    public static Stream Open(string path) =>
        path == "-"
            ? Console.OpenStandardOutput()
            : new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, 0);

    private static void CheckByTrial(string flag, string? path, string?[] needed, Func<string, string> trialPathOf)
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
                var trial = Path.Exists(path) ? path : trialPathOf(path);
                var options = File.Exists(trial) ? FileOptions.None : FileOptions.DeleteOnClose;
                new FileStream(trial, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, 0, options)
                    .Dispose();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"{flag}: {path} cannot be written: {error.Message}");
        }
    }

    private static string RealPath(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }
}
