using System.CommandLine;

namespace Uncross.Cli;

/// <summary>The <c>--out</c> of a command that writes several files.</summary>
internal static class OutputFolderFlag
{
    public static Option<string> Create() => new("--out")
    {
        Description = "The folder to write to, which is made if need be. Files of the same names are replaced.",
        HelpName = "DIR",
        Required = true,
    };

    /// <param name="write">Writes the files, and returns their names.</param>
    public static void Fill(string folder, Func<string, IReadOnlyList<string>> write)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"--out: the folder {Spelling.Quote(folder)} cannot be made: {error.Message}");
        }

        foreach (var name in write(folder))
        {
            Console.Error.WriteLine($"Wrote {Path.Combine(folder, name)}");
        }
    }
}
