using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;

namespace Uncross.Cli;

/// <summary>Reads the members file again on SIGHUP. A sandbox has none, and leaves that signal alone.</summary>
internal sealed partial class RosterReloader : IDisposable
{
    private readonly PosixSignalRegistration? _signal;
    private readonly ILogger _log;

    public RosterReloader(MemberSettings settings, ILogger log)
    {
        _log = log;
        Roster = new RosterFile(settings.Roster, settings.RosterPath);
        _signal = settings.RosterPath is null ? null : PosixSignalRegistration.Create(PosixSignal.SIGHUP, Reload);
    }

    public RosterFile Roster { get; }

    public void Dispose() => _signal?.Dispose();

    [LoggerMessage(LogLevel.Information, "Read the members file again: it has {Members} members")]
    private static partial void LogRead(ILogger log, int members);

    [LoggerMessage(LogLevel.Error, "The members file is refused, and the members stay as they were: {Cause}")]
    private static partial void LogRefused(ILogger log, string cause);

    private void Reload(PosixSignalContext signal)
    {
        signal.Cancel = true;
        try
        {
            Roster.ReadAgain();
            LogRead(_log, Roster.Current.Members.Count);
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            LogRefused(_log, error.Message);
        }
    }
}
