using System.CommandLine;

namespace Uncross.Cli;

/// <summary>A flag, or a combination of flags, that cannot be acted on. The message is fit to show as it is.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>The exit codes, and the one place where a failure becomes a message.</summary>
internal static class Exit
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    public static async Task<int> AfterAsync(ParseResult parsed)
    {
        if (parsed.Errors.Count > 0)
        {
            var name = parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ";
            return Saying(BadInput, $"{string.Join('\n', parsed.Errors.Select(error => error.Message))}\nSee 'uncross {name}--help'.");
        }

        try
        {
            return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error) when (CodeFor(error is AggregateException many ? many.InnerException! : error) is var (code, message))
        {
            return Saying(code, message);
        }
    }

    public static int Saying(int code, string message)
    {
        Console.Error.WriteLine($"uncross: {message}");
        return code;
    }

    // Anything else is a fault of ours, and keeps its stack trace.
    private static (int Code, string Message)? CodeFor(Exception error) => error switch
    {
        BadInputException or UsageException or NotInJournalException or JournalRefusedException => (BadInput, error.Message),
        JournalException or IOException or UnauthorizedAccessException => (Failed, error.Message),
        InvalidDataException => (Failed, $"The journal is damaged: {error.Message}"),
        _ => null,
    };
}
