using System.Diagnostics;

namespace Uncross.Cluster;

/// <summary>Turns requests away while the node cannot take them, and counts what becomes of the rest.</summary>
internal sealed class Admittance
{
    private const string DatabaseStopped = "The database stopped answering";

    private readonly NodeServices _node;
    private int _backlog;

    public Admittance(NodeServices node)
    {
        _node = node;
        node.Metrics.Watch(
            "uncross_backlog_commands", "Commands that wait on this node for their answers.", () => _backlog);
    }

    /// <summary>Why no request can be taken now, or null if one can.</summary>
    public VenueException? Refusal()
    {
        if (!_node.Health.IsUp)
        {
            return JournalDown();
        }

        return _node.Clock.IsHeard ? null : Counted("unavailable", VenueUnavailableException.ClockSilent());
    }

    /// <summary>Adds commands to the backlog. Call <see cref="Leave"/> for them whatever this gives.</summary>
    /// <returns>Null if there is room for them.</returns>
    public VenueException? Enter(int commands) =>
        Interlocked.Add(ref _backlog, commands) > _node.Settings.MaxBacklog
            ? Counted("busy", new VenueBusyException(_node.Settings.MaxBacklog))
            : null;

    public void Leave(int commands) => Interlocked.Add(ref _backlog, -commands);

    /// <param name="began">The <see cref="Stopwatch"/> time at which they came.</param>
    public void NoteAnswered(int commands, long began)
    {
        _node.Metrics.Commands.Inc(commands);
        _node.Metrics.Latency.Observe(Stopwatch.GetElapsedTime(began).TotalSeconds);
    }

    public bool IsOverdue(long began) =>
        !_node.Health.IsUp || Stopwatch.GetElapsedTime(began) >= _node.Settings.CommandTimeout;

    public VenueException JournalDown() => Counted("unavailable", VenueUnavailableException.JournalDown());

    public VenueException JournalStopped() => Counted("unknown", VenueUnavailableException.Unknown(DatabaseStopped));

    public VenueException NoAnswer() => _node.Health.IsUp
        ? Counted("unknown", VenueUnavailableException.Unknown("No answer came in time"))
        : JournalStopped();

    private VenueException Counted(string cause, VenueException refusal)
    {
        _node.Metrics.Refusals.WithLabels(cause).Inc();
        return refusal;
    }
}
