using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Dispatch;
using Akka.Event;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Level = Microsoft.Extensions.Logging.LogLevel;

namespace Uncross.Cluster;

/// <summary>
/// Passes Akka's messages to the node's log as finished text. Akka.Hosting's bridge mixes up placeholders that are out of order.
/// </summary>
internal sealed partial class AkkaLog : ReceiveActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    public AkkaLog()
    {
        var target = Context.System.Settings.Setup.Get<Target>().Value;
        Receive<InitializeLogger>(_ => Sender.Tell(new LoggerInitialized()));
        Receive<LogEvent>(said =>
        {
            var level = LevelOf(said);
            Write(target.Log, level, said.Cause, said.Message, said.LogSource);
        });
    }

    // Akka warns of any heartbeat that is late by its own short interval, which a busy node's often are, and harmlessly.
    private static Level LevelOf(LogEvent said) => said switch
    {
        Error => Level.Error,
        Warning when IsLateHeartbeat($"{said.Message}") => Level.Information,
        Warning => Level.Warning,
        Info => Level.Information,
        _ => Level.Debug,
    };

    private static bool IsLateHeartbeat(string text) =>
        text.Contains("sending of heartbeat was delayed", StringComparison.Ordinal)
        || text.Contains("heartbeat interval is growing too large", StringComparison.OrdinalIgnoreCase);

    [LoggerMessage("{Text} ({Actor})")]
    private static partial void Write(ILogger log, Level level, Exception? cause, object text, string actor);

    internal sealed class Target(ILogger log) : Setup
    {
        private volatile ILogger _log = log;

        public ILogger Log => _log;

        /// <summary>Actors that are still starting when the system is stopped fail, which tells the user nothing.</summary>
        public void Close() => _log = NullLogger.Instance;
    }

    /// <summary>
    /// Before the logger has started and after it has stopped Akka writes to standard output, which belongs to the events.
    /// </summary>
    internal sealed class Silence : MinimalLogger
    {
        protected override void Log(object message)
        {
        }
    }
}
