using System.CommandLine;

namespace Uncross.Cli;

/// <summary>The exit codes, and the one place where a failure becomes a message.</summary>
internal static class Exit
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    /// <summary>Runs the command and returns its exit code.</summary>
    public static async Task<int> RunAsync(ParseResult parsed)
    {
        if (UsageErrors.In(parsed) is { Count: > 0 } errors)
        {
            var name = parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ";
            return WithMessage(BadInput, $"{string.Join('\n', errors)}\nSee 'uncross {name}--help'.");
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (Exception error) when (Explain(error) is { } failure)
        {
            return WithMessage(failure.Code, failure.Message);
        }
    }

    public static int WithMessage(int code, string message)
    {
        Console.Error.WriteLine($"uncross: {message}");
        return code;
    }

    // Any other exception is a bug in this program, and keeps its stack trace.
    private static (int Code, string Message)? Explain(Exception error) => error switch
    {
        AggregateException { InnerException: { } first and not AggregateException } => Explain(first),
        BadInputException or UsageException or NotInJournalException or JournalRefusedException =>
            (BadInput, error.Message),
        JournalException or IOException or UnauthorizedAccessException => (Failed, error.Message),
        InvalidDataException => (Failed, $"The journal is damaged: {error.Message}"),
        _ => null,
    };
}
