using Akka.Actor;
using Akka.Persistence;
using Google.Protobuf;

namespace Uncross.Cluster;

/// <summary>
/// The venue's one clock and its list of symbols, as a persistent cluster singleton. It never says "close now", which a hand-over
/// would lose: it keeps announcing the absolute time, and each symbol runs what is due. It is silent while it cannot write.
/// </summary>
internal sealed class SessionClock : ChainedActor, IWithTimers
{
    public const string Name = "clock";

    private const int ListingsPerPage = 2000;
    private const int RecordsPerSnapshot = 3600;

    private static readonly TimeSpan AnnounceEvery = TimeSpan.FromMilliseconds(250);

    private readonly ClockState _state = new();
    private readonly RollCall _rollCall;
    private readonly Timekeeping _time;
    private (int Day, ByteString Input)? _today;

    public SessionClock(NodeParts node)
        : base(Streams.Clock, node)
    {
        (_time, _rollCall) = (new Timekeeping(node.Settings.Rules.Calendar, node.Settings.Time), new RollCall(node.Settings.Time));
        JournalPluginId = node.Journal.IsShared ? JournalSetup.ClockPlugin : JournalPluginId;
        Command<Tick>(_ => OnTick());
        Command<ChangeClock>(Change);
        Command<Census>(census => _rollCall.Count(Sender.Path.Address, census.Running));
        Command<ReadListings>(asked => Sender.Tell(
            new ListingsPage
            {
                Known = asked.Known,
                Total = _state.Listed.Count,
                Page = { _state.Listed.Skip(asked.Known).Take(ListingsPerPage) },
            },
            Self));
        Command<DeleteSnapshotsSuccess>(_ => { });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private ClockSetting Setting => _state.Setting!;

    protected override void Fold(JournalRecord record, bool isSnapshot) => _state.Apply(record.Entry.Clock);

    // A node that has heard the clock is taking it over. One that has not is starting the venue.
    protected override void Begin() => Store(
        Node.Clock.HasHeard && _state.Setting is not null
            ? _time.GoOn(Setting)
            : _time.Start(Node.Settings.Clock, _state.Setting, _state.Setting is null ? default : Node.Journal.LatestCommit()),
        AnnounceAndWait);

    // Nobody asks how the clock stood last week.
    protected override void SnapshotSaved(SnapshotMetadata saved) => DeleteSnapshots(new SnapshotSelectionCriteria(saved.SequenceNr - 1));

    private void OnTick()
    {
        if (_time.IsHeartbeatDue(Setting))
        {
            Store(_time.GoOn(Setting), AnnounceAndWait);
        }
        else
        {
            AnnounceAndWait();
        }
    }

    private void Change(ChangeClock asked)
    {
        var change = _time.GoOn(Setting);
        change.File = asked.File;
        change.Heads.AddRange(asked.Heads);
        change.Listed.AddRange(asked.List.Where(listed => !_state.IsListed(listed.Symbol)));
        if (Setting.Source != ClockSetting.Types.Source.Live)
        {
            change.Setting.Now = Moment.Max(change.Setting.Now, asked.MoveTo);
            change.Setting.Speed = asked.HasSpeed ? asked.Speed : Setting.Speed;
        }

        var sender = Sender;
        Store(change, () =>
        {
            if (Announce() is { } announcement)
            {
                sender.Tell(announcement, ActorRefs.NoSender);
            }
        });
    }

    private void Store(ClockChange change, Action then)
    {
        if (!IsNews(change))
        {
            then();
            return;
        }

        Persist(Chain.Append(new Entry { Clock = change }), record =>
        {
            _state.Apply(change);
            foreach (var outage in change.Outages)
            {
                Node.Log.Outage(outage.From, outage.Until);
            }

            if (record.Number % RecordsPerSnapshot == 0)
            {
                SaveSnapshot(Chain.Snapshot(new Entry { Clock = _state.Whole() }));
            }

            then();
        });
    }

    private bool IsNews(ClockChange change) =>
        _state.Setting is not { Speed: 0 } stopped
        || !new ClockSetting(change.Setting) { UnixMilliseconds = stopped.UnixMilliseconds }.Equals(stopped)
        || change.Listed.Count > 0
        || (change.File is not null && !change.File.Equals(_state.File));

    // A single timer, so that ticks do not pile up behind a slow write.
    private void AnnounceAndWait()
    {
        if (Announce() is { Setting.Source: not ClockSetting.Types.Source.File } && _rollCall.IsDue(_state.Listed.Count))
        {
            Node.Wake(_state.Listed.Select(listed => new Symbol(listed.Symbol)));
        }

        Timers.StartSingleTimer(nameof(Tick), new Tick(), AnnounceEvery);
    }

    // After a lapse the outage must be stored first, or the symbols would run their deadlines as if there had been none.
    private Announcement? Announce()
    {
        if (_time.HasLapsed(Setting))
        {
            return null;
        }

        var now = _time.Read(Setting);
        var announcement = new Announcement
        {
            Version = Chain.Length,
            Setting = now,
            Day = DayOf(now),
            Outages = { _state.Outages },
            Listed = _state.Listed.Count,
        };
        Node.Clock.Hear(announcement);
        Node.TellEveryNode(ClockListener.Name, announcement, Self);
        return announcement;
    }

    private ByteString DayOf(ClockSetting now)
    {
        if (_today?.Day != now.Now.Day)
        {
            _today = (now.Now.Day, Inputs.Encode(Node.Settings.Rules.Start(((Moment)now.Now).Date)));
        }

        return _today!.Value.Input;
    }

    private sealed record Tick;
}
