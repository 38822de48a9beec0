namespace Uncross.Cli;

/// <summary>The target of <c>run --events</c>: a file, <c>-</c> for standard output, or none.</summary>
internal static class EventsFile
{
    /// <summary>Finds out before anything is journaled whether the file can be written, and changes nothing.</summary>
    /// <param name="precious">The run's other files.</param>
    public static void Check(string? path, params string?[] precious) => CheckFor("--events", path, precious);

    public static void CheckFor(string flag, string? path, params string?[] precious)
    {
        if (path is null or "-")
        {
            return;
        }

        if (path.Length > 0 && precious.Any(other => !string.IsNullOrEmpty(other) && RealPath(other) == RealPath(path)))
        {
            throw new UsageException($"{flag} would overwrite {path}, which this run needs.");
        }

        try
        {
            // A pipe's reader would take the closing for the end.
            if (new FileInfo(path) is not { Exists: true, Length: 0 })
            {
                var options = File.Exists(path) ? FileOptions.None : FileOptions.DeleteOnClose;
                new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, 0, options).Dispose();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"{flag}: {path} cannot be written: {error.Message}");
        }
    }

    public static void Write(string? path, JournalReader journal)
    {
        if (path is not null)
        {
            using var output = path == "-"
                ? Console.OpenStandardOutput()
                : new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, 0);
            EventFilter.All.Write(journal.Symbols(), new EventJsonWriter(output));
        }
    }

    private static string RealPath(string path)
    {
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
    }
}
