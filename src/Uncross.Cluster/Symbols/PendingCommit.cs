using System.Runtime.CompilerServices;
using Google.Protobuf;

namespace Uncross.Cluster;

/// <summary>The inputs and events that a symbol has decided since its last record was sealed.</summary>
internal sealed class PendingCommit : IEventSink
{
    private const int IdleBytes = 8 * 1024;

    // It holds a thread for a few milliseconds, and is far below the largest message between nodes.
    private const int FullBytes = 256 * 1024;

    private readonly List<ConditionChange> _changes = [];
    private readonly MemberCollector _members = new();
    private InputEncoder _inputs = new();
    private EventEncoder _events = new();
    private int _peakBytes;

    public bool IsEmpty => _inputs.Length == 0;

    /// <summary>Whether a served file or a crowd should add no more to it.</summary>
    public bool IsFull => _inputs.Length + _events.Length >= FullBytes;

    /// <summary>Told of each trade as it is decided.</summary>
    public Action<Trade>? Traded { get; set; }

    public ReadOnlySpan<byte> Events => _events.Written;

    public IReadOnlyList<ConditionChange> ConditionChanges => _changes;

    /// <summary>The place of the last command taken from the file, the one being decided included.</summary>
    public long FilePosition { get; set; }

    public (int Inputs, int Events, int Changes) Mark => (_inputs.Length, _events.Length, _changes.Count);

    public void Write(TimeOfDay time, Command? command) => _inputs.Write(time, command);

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        _events.Write(stamp, happened);
        _members.Write(stamp, happened);
        if (typeof(TEvent) == typeof(Trade))
        {
            Traded?.Invoke(Unsafe.BitCast<TEvent, Trade>(happened));
        }

        if (typeof(TEvent) == typeof(ConditionChanged))
        {
            var (halted, state) = Unsafe.BitCast<TEvent, ConditionChanged>(happened).Condition;
            _changes.Add(new ConditionChange
            {
                At = Moment.Of(stamp),
                FilePosition = FilePosition,
                Halted = halted,
                LimitState = (int)state,
            });
        }
    }

    public void GoBackTo((int Inputs, int Events, int Changes) mark)
    {
        _inputs.Truncate(mark.Inputs);
        _events.Truncate(mark.Events);
        _changes.RemoveRange(mark.Changes, _changes.Count - mark.Changes);
    }

    public Commit Take()
    {
        var commit = new Commit
        {
            Inputs = ByteString.CopyFrom(_inputs.Written),
            Events = ByteString.CopyFrom(_events.Written),
            FilePosition = FilePosition,
            ConditionChanges = { _changes },
            Members = { _members.Take() },
        };

        // A symbol that has gone quiet gives back the room that its auction needed.
        var bytes = _inputs.Length + _events.Length;
        _peakBytes = Math.Max(_peakBytes, bytes);
        if (_peakBytes > IdleBytes && bytes < _peakBytes / 16)
        {
            _inputs = new();
            _events = new();
            _peakBytes = 0;
        }

        GoBackTo(default);
        return commit;
    }
}
