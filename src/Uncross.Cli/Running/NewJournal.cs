using System.Globalization;

namespace Uncross.Cli;

/// <summary>Where a journal goes when no <c>--db</c> names one.</summary>
internal static class NewJournal
{
    /// <summary>An empty file that nobody else has, named after the scenario and the time.</summary>
    public static string PathFor(string scenario)
    {
        var name = scenario == "-" ? "input" : Path.GetFileName(scenario).Split('.')[0];
        var time = DateTime.Now.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        var stem = Path.Combine(Folder(), $"{name}-{time}");
        for (var attempt = 1; ; attempt++)
        {
            var path = attempt == 1 ? $"{stem}.db" : $"{stem}-{attempt}.db";
            try
            {
                File.Open(path, FileMode.CreateNew).Dispose();
                return path;
            }
            catch (IOException) when (File.Exists(path))
            {
                continue;
            }
        }
    }

    public static string Folder()
    {
        try
        {
            return Directory.CreateDirectory("journals").FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException("A journals/ folder cannot be made here. Name a journal with --db.");
        }
    }
}
