using System.Diagnostics.CodeAnalysis;
using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// The venue's one clock and its list of symbols, as a persistent cluster singleton. It never says "close now", which a
/// hand-over would lose: it keeps announcing the absolute time, and each symbol runs what is due. It is silent while it
/// cannot write.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "An actor cleans up in PostStop.")]
internal sealed class SessionClock : ChainedActor, IWithTimers
{
    public const string Name = "clock";

    private static readonly TimeSpan AnnounceEvery = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan CheckEvery = TimeSpan.FromSeconds(1);

    private readonly ClockState _state = new();
    private readonly MissingSymbolDetector _missingDetector;
    private readonly MissingSymbolStarter _missingStarter;
    private readonly Timekeeping _time;
    private readonly Announcements _announcements;

    public SessionClock(NodeServices node)
        : base(Streams.Clock, node)
    {
        _time = new Timekeeping(node.Settings.Rules.Calendar, node.Time, !node.Simulated.IsEmpty);
        _announcements = new Announcements(_state, _time, node.Settings.Rules);
        _missingDetector = new MissingSymbolDetector(node.Time);
        _missingStarter = new MissingSymbolStarter(node, Self);
        if (node.Journal.IsShared)
        {
            JournalPluginId = JournalSetup.ClockPlugin;
        }
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private ClockSetting Setting => _state.Setting!;

    private int Today => _time.Read(Setting).Now.Day;

    protected override void Fold(JournalRecord record) => _state.Apply(record);

    protected override void Take(object message)
    {
        switch (message)
        {
            case Tick:
                OnTick();
                break;
            case CheckOwnership:
                CheckHead(_ => CheckOwnershipLater());
                break;
            case ChangeClock change:
                Change(change);
                break;
            case Census census:
                Count(census);
                break;
            case ReadListings asked:
                AnswerIfOwner(Sender, () => _state.ListingsAfter(asked.Known));
                break;
            case ReadLockOuts asked:
                AnswerIfOwner(Sender, () => _state.KillSwitchUses.PageAfter(asked.Known, Today));
                break;
            case ReadFirstUse asked:
                AnswerIfOwner(Sender, () => new FirstUse { Use = _state.KillSwitchUses.FirstWith(asked.Key) });
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    protected override void Begin()
    {
        try
        {
            var heartbeat = Node.Journal.Heartbeat();
            _state.GoOnFrom(heartbeat);
            var first = FirstChange();
            first.ServedFile = _state.ServedFile is null ? Node.Settings.Recording?.File : null;
            first.Crowd = _state.Crowd is null ? Node.Settings.Crowd?.Setting : null;
            var latestVersion = Math.Max(Node.Clock.Version, heartbeat?.Version ?? 0);
            if (MustTakeOver || latestVersion > _state.Version)
            {
                TakeOver(latestVersion, () => StoreOrBeat(first, StartTicking));
            }
            else
            {
                StoreOrBeat(first, StartTicking);
            }
        }
        catch (JournalException error)
        {
            StopFor(error);
        }
    }

    protected override void PostStop()
    {
        _missingStarter.Dispose();
        base.PostStop();
    }

    // A node that has heard the clock is taking it over. One that has not is starting the venue.
    private ClockChange FirstChange()
    {
        if (_state.Setting is null)
        {
            return _time.Start(Node.Settings.Clock, null, default);
        }

        return Node.Clock.HasHeard
            ? _time.GoOn(Setting)
            : _time.Start(Node.Settings.Clock, Setting, Node.Journal.LatestCommit());
    }

    private void TakeOver(long latestVersion, Action then)
    {
        var term = ClockVersion.TermOf(Math.Max(latestVersion, _state.Version)) + 1;
        Store(new ClockChange { Term = term }, then);
    }

    private void StartTicking()
    {
        AnnounceAndWait();
        if (Setting.Source != ClockSetting.Types.Source.File)
        {
            _missingStarter.Watch();
            CheckOwnershipLater();
        }
    }

    // A stopped clock writes nothing, so it would not find out that it had been replaced, or had lost its last record.
    private void CheckOwnershipLater()
    {
        if (Node.Heads is not null)
        {
            Timers.StartSingleTimer(nameof(CheckOwnership), new CheckOwnership(), CheckEvery);
        }
    }

    private void OnTick()
    {
        if (_time.IsHeartbeatDue(Setting))
        {
            StoreOrBeat(_time.GoOn(Setting), AnnounceAndWait);
        }
        else
        {
            AnnounceAndWait();
        }
    }

    private void Count(Census census)
    {
        _missingDetector.Count(Sender.Path.Address, census.Running);

        // That node has heard an owner whose takeover the database has lost. If it has not lost it, this write fails.
        if (census.Version > _state.Version)
        {
            TakeOver(census.Version, () => Announce());
        }
    }

    private void Change(ChangeClock asked)
    {
        var change = _time.GoOn(Setting);
        change.File = asked.File;
        change.Heads.AddRange(asked.Heads);
        if (Setting.Source != ClockSetting.Types.Source.Live)
        {
            change.Setting.Now = Moment.Max(change.Setting.Now, asked.MoveTo);
            change.Setting.Speed = asked.HasSpeed ? asked.Speed : Setting.Speed;
        }

        var today = change.Setting.Now.Day;
        if (!asked.HasLockOutsGiven || _state.KillSwitchUses.AreStanding(asked.LockOutsGiven, today))
        {
            change.Listed.AddRange(asked.List.Where(listed => !_state.IsListed(listed.Symbol)));
        }

        change.KillSwitchUses.AddRange(
            _state.KillSwitchUses.NewAmong(asked.KillSwitchUses, today, _state.Listed.Count));

        change.RetiredBefore = _state.Accepted(asked.Retire);

        var sender = Sender;
        if (IsNews(change))
        {
            Store(change, () => Answer(sender, Announce()));
        }
        else
        {
            AnswerIfOwner(sender, _announcements.Current);
        }
    }

    private void AnswerIfOwner(IActorRef sender, Func<object?> answer) =>
        CheckHead(isConfirmed => Answer(sender, isConfirmed ? answer() : null));

    private void Answer(IActorRef sender, object? answer)
    {
        if (answer is not null)
        {
            sender.Tell(answer, Self);
        }
    }

    /// <summary>Stores a record if the change is news, and otherwise only how far a running clock has got.</summary>
    private void StoreOrBeat(ClockChange change, Action then)
    {
        if (IsNews(change))
        {
            Store(change, then);
        }
        else if (change.Setting.Speed == 0 || TryBeat(new Heartbeat(_state.Version, change.Setting)))
        {
            then();
        }
    }

    private bool TryBeat(Heartbeat heartbeat)
    {
        try
        {
            if (heartbeat.TryStore(Node.Database))
            {
                _state.GoOnFrom(heartbeat);
                return true;
            }

            StopFor(new JournalException("another node has taken it over"));
        }
        catch (JournalException error)
        {
            StopFor(error);
        }

        return false;
    }

    private void Store(ClockChange change, Action then) => Persist(Append(new Entry { Clock = change }), record =>
    {
        NoteStored(record);
        _state.Apply(record);
        foreach (var outage in change.Outages)
        {
            Node.Log.Outage(outage.From, outage.Until);
        }

        if (SnapshotIfDue(() => new Entry { Clock = _state.Whole() }) is { } snapshot)
        {
            Save(snapshot);
        }

        then();
    });

    private bool IsNews(ClockChange change) =>
        _state.Setting is not { } stored
        || !_time.HasOnlyRunOn(stored, change.Setting)
        || _state.IsAddedToBy(change);

    // A single timer, so that ticks do not pile up behind a slow write.
    private void AnnounceAndWait()
    {
        var live = _state.Listed.Count - Node.Live.RetiredCount;
        if (Announce() is not null
            && (_missingDetector.IsDue(live) || Node.Live.HasAnyToRetire(DateOnly.FromDayNumber(Today))))
        {
            _missingStarter.Search();
        }

        Timers.StartSingleTimer(nameof(Tick), new Tick(), AnnounceEvery);
    }

    private Announcement? Announce()
    {
        var announcement = _announcements.Current();
        if (announcement is not null)
        {
            Node.Clock.Hear(announcement);
            Node.TellEveryNode(ClockListener.Name, announcement, Self);
        }

        return announcement;
    }

    private sealed record Tick;

    private sealed record CheckOwnership;
}
