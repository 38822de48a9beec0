using System.Globalization;
using Serilog;
using Serilog.Events;
using Serilog.Extensions.Logging;
using Serilog.Formatting.Compact;
using Serilog.Sinks.SystemConsole.Themes;

namespace Uncross.Cli;

internal enum LogFormat : byte
{
    Text,
    Json,
}

/// <summary>Serilog, on standard error.</summary>
internal static class Logs
{
    // Values are quoted and escaped, so that nobody's text can pass for a line of the log.
    private const string Template = "{Timestamp:HH:mm:ss.fff} {Level:u3} {Message:j}{NewLine}{Exception}";

    /// <param name="own">The least level of Uncross's own messages.</param>
    /// <param name="libraries">The least level of Akka's and ASP.NET's.</param>
    public static SerilogLoggerFactory Create(
        LogEventLevel own, LogEventLevel libraries, LogFormat format = LogFormat.Text)
    {
        // A host would log, with its stack, the failure to start that the program is about to explain.
        var sinks = new LoggerConfiguration()
            .MinimumLevel.Is(libraries)
            .MinimumLevel.Override("Uncross", own)
            .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
            .MinimumLevel.Override("Microsoft.AspNetCore", LogEventLevel.Error)
            .WriteTo;
        var logger = format == LogFormat.Json
            ? sinks.Console(new RenderedCompactJsonFormatter(), standardErrorFromLevel: LogEventLevel.Verbose)
            : sinks.Console(
                outputTemplate: Template,
                formatProvider: CultureInfo.InvariantCulture,
                standardErrorFromLevel: LogEventLevel.Verbose,
                theme: ConsoleTheme.None);
        return new SerilogLoggerFactory(logger.CreateLogger(), dispose: true);
    }
}
