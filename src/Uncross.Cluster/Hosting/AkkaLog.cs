using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Dispatch;
using Akka.Event;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Level = Microsoft.Extensions.Logging.LogLevel;

namespace Uncross.Cluster;

/// <summary>
/// Passes Akka's messages to the node's log as finished text. Akka.Hosting's bridge mixes up placeholders that are out
/// of order.
/// </summary>
internal sealed partial class AkkaLog : ReceiveActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    public AkkaLog()
    {
        var target = Context.System.Settings.Setup.Get<Target>().Value;
        Receive<InitializeLogger>(_ => Sender.Tell(new LoggerInitialized()));
        Receive<LogEvent>(logged =>
        {
            var level = LevelOf(logged);
            Write(target.Log, level, logged.Cause, logged.Message, logged.LogSource);
        });
    }

    // Akka warns of any heartbeat that is late by its own short interval, which a busy node's often are, and
    // harmlessly.
    private static Level LevelOf(LogEvent logged) => logged switch
    {
        Error => Level.Error,
        Warning when IsLateHeartbeat($"{logged.Message}") => Level.Information,
        Warning => Level.Warning,
        Info => Level.Information,
        _ => Level.Debug,
    };

    private static bool IsLateHeartbeat(string text) =>
        text.Contains("sending of heartbeat was delayed", StringComparison.Ordinal)
        || text.Contains("heartbeat interval is growing too large", StringComparison.OrdinalIgnoreCase);

    [LoggerMessage("{Text} ({Actor})")]
    private static partial void Write(ILogger log, Level level, Exception? cause, object text, string actor);

    /// <summary>
    /// Takes Akka's messages only while the node runs. A failure to start is reported once, by the program. Actors that
    /// are still starting when the system is stopped fail too, which tells the user nothing.
    /// </summary>
    internal sealed class Target(ILogger log) : Setup
    {
        private volatile bool _isOpen;

        public bool IsVerbose => log.IsEnabled(Level.Information);

        public ILogger Log => _isOpen || IsVerbose ? log : NullLogger.Instance;

        public void Open() => _isOpen = true;

        public void Close() => _isOpen = false;
    }

    /// <summary>
    /// Before the logger has started and after it has stopped Akka writes to standard output, which belongs to the
    /// events.
    /// </summary>
    internal sealed class Silence : MinimalLogger
    {
        protected override void Log(object message)
        {
        }
    }
}
