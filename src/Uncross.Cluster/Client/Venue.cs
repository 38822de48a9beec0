using System.Diagnostics;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>
/// The whole venue as any one node offers it, to HTTP, FIX, the feed and the demo alike. It is thread-safe.
/// A call that cannot be answered throws a <see cref="VenueException"/>, within the node's command time-out.
/// </summary>
public sealed class Venue
{
    /// <summary>The most price levels of a side in one answer, which must fit one message between nodes.</summary>
    public const int MaxDepthLevels = 10_000;

    // A file or a crowd may have any amount to play, so a move of their clock has no time-out.
    private const long Countless = int.MaxValue;

    private readonly NodeServices _node;
    private readonly RetryingSender _sender;
    private readonly ClockControl _clock;
    private readonly RecordFeeds _feeds;
    private readonly CommandRouter _router;
    private readonly Outboxes _outboxes;
    private readonly Admittance _admittance;

    internal Venue(NodeServices node, RetryingSender sender, Outboxes outboxes, ClockControl clock, RecordFeeds feeds)
    {
        _node = node;
        _sender = sender;
        _clock = clock;
        _feeds = feeds;
        _outboxes = outboxes;
        _router = new CommandRouter(node, sender, outboxes, clock);
        _admittance = new Admittance(node);
    }

    /// <summary>How long a caller waits before it is told that the outcome is unknown.</summary>
    public TimeSpan CommandTimeout => _node.Settings.CommandTimeout;

    public VenueRules Rules => _node.Settings.Rules;

    public ListedSymbols Listings => _node.Listings;

    public JournalReader Journal => _node.Journal;

    /// <summary>This node's own reading, which may not yet show a change that another node has made.</summary>
    public ClockReading Clock => _node.Clock.Read() ?? throw VenueUnavailableException.ClockSilent();

    internal LiveSymbols Live => _node.Live;

    internal RecordFeeds Feeds => _feeds;

    private long SymbolsOfClockMove => _node.Simulated.IsEmpty ? Listings.Count : Countless;

    /// <summary>
    /// Applies the commands in order and gives the published events that they caused, once those are stored. Calls for
    /// a listed symbol take effect in the order in which they were made, so a caller need not await one before it makes
    /// the next.
    /// </summary>
    /// <param name="key">
    /// Sent again with this key, through any node, the commands are not applied again and get the first answer. Keys
    /// are shared by all callers, so put the member's name in. A symbol keeps its last <see cref="Receipts.MaxKeys"/>.
    /// </param>
    public Task<Outcome> SubmitAsync(IReadOnlyList<AddressedCommand> commands, string? key, CancellationToken cancel) =>
        SubmitAsync(commands, key, origin: null, cancel);

    /// <param name="origin">The member's session that sends them. It is journaled beside their events.</param>
    public Task<Outcome> SubmitAsync(
        IReadOnlyList<AddressedCommand> commands, string? key, Origin? origin, CancellationToken cancel) =>
        commands is [{ Symbol: { } symbol, Command: OrderCommand } only] && Listings.Contains(symbol)
            ? SubmitOneAsync(only, key, origin, cancel)
            : SubmitInStagesAsync(commands, key, origin, cancel);

    public SessionSender NewSessionSender() => new(_node, _outboxes, _admittance);

    /// <summary>Unlike <see cref="Listings"/>, it is never behind: it asks the clock before it says no.</summary>
    /// <exception cref="UnlistedSymbolException">It is not listed. No actor was started.</exception>
    public async Task<Listing> ListingAsync(Symbol symbol, CancellationToken cancel) =>
        Listings.Find(symbol)
        ?? (await FreshListingsAsync(cancel)).Find(symbol)
        ?? throw new UnlistedSymbolException(symbol);

    public Task<ListedSymbols> FreshListingsAsync(CancellationToken cancel) =>
        WithinTimeAsync(RefreshListingsAsync, 0, cancel);

    /// <summary>Unlike <see cref="Clock"/>, it shows every change that has been acknowledged.</summary>
    public Task<ClockReading> FreshClockAsync(CancellationToken cancel) =>
        WithinTimeAsync(deadline => _clock.ChangeAsync(new ChangeClock(), deadline), 0, cancel);

    /// <summary>All that is stored and replicated of a symbol.</summary>
    public SymbolJournal JournalOf(Symbol symbol) =>
        _node.Health.IsUp ? Journal.Of(symbol) : throw _admittance.JournalDown();

    /// <summary>The records that are about a member.</summary>
    public MemberJournal JournalOf(string member) => _node.Health.IsUp
        ? Journal.OfMember(member)
        : throw _admittance.JournalDown();

    public async Task<SymbolStatus> StatusAsync(Symbol symbol, CancellationToken cancel) =>
        (await QueryAsync<SymbolStatus>(symbol, new Query { Status = true }, cancel))!;

    public async Task<Depth> DepthAsync(Symbol symbol, int levels, CancellationToken cancel) =>
        (await QueryAsync<Depth>(symbol, new Query { DepthLevels = Math.Min(levels, MaxDepthLevels) }, cancel))!;

    /// <summary>Null unless the order is live.</summary>
    public Task<OrderView?> FindAsync(Symbol symbol, OrderKey order, CancellationToken cancel) =>
        QueryAsync<OrderView?>(symbol, new Query { Order = new() { Member = order.Member, Id = order.Id } }, cancel);

    /// <summary>Like <see cref="FindAsync"/>, but after the commands that this node has already taken.</summary>
    public Task<OrderView?> FindSettledAsync(Symbol symbol, OrderKey order, CancellationToken cancel)
    {
        return WithinTimeAsync(SettleAndFindAsync, 0, cancel);

        async Task<OrderView?> SettleAndFindAsync(CancellationToken deadline)
        {
            await _outboxes.SettleAsync(symbol).WaitAsync(deadline);
            return await FindAsync(symbol, order, deadline);
        }
    }

    /// <summary>
    /// A listed symbol's records from number <paramref name="first"/> on, without gap, repeat or end. Read a record's
    /// events, bookkeeping included, with <see cref="EventDecoder"/>. <see cref="SymbolJournal"/> finds the record for
    /// a <c>seq</c>, and the market before it.
    /// </summary>
    public IAsyncEnumerable<JournalRecord> FollowAsync(Symbol symbol, long first, CancellationToken cancel) =>
        Listings.Contains(symbol)
            ? _feeds.FollowAsync(symbol, first, shortcut: null, cancel)
            : throw new UnlistedSymbolException(symbol);

    /// <summary>
    /// Moves a simulated clock forward, sets its pace, or both, and returns once every symbol has caught up.
    /// </summary>
    /// <param name="date">Absent for the clock's own date. Given alone, it means its midnight.</param>
    public Task<ClockReading> SetClockAsync(DateOnly? date, TimeOfDay? time, double? speed, CancellationToken cancel) =>
        WithinTimeAsync(deadline => ChangeClockAsync(date, time, speed, deadline), SymbolsOfClockMove, cancel);

    /// <summary>Returns once every symbol has played and stored all that is due by the clock.</summary>
    public Task<ClockReading> CatchUpAsync(CancellationToken cancel)
    {
        return WithinTimeAsync(ReadAndCatchUpAsync, SymbolsOfClockMove, cancel);

        async Task<ClockReading> ReadAndCatchUpAsync(CancellationToken deadline)
        {
            var now = await _clock.ChangeAsync(new ChangeClock(), deadline);
            await _router.CatchUpAsync(now, deadline);
            return now;
        }
    }

    internal Task ListRecordedSymbolsAsync(CancellationToken stop) => _router.Recorded.WatchAsync(stop);

    private static Moment Target(ClockReading clock, DateOnly? date, TimeOfDay? time)
    {
        if (clock.IsLive)
        {
            throw new VenueConflictException(
                "The clock is live, so it cannot be set. Start the venue with --clock DATE'T'TIME to simulate one.");
        }

        if (date is null && time is null)
        {
            return clock.Now;
        }

        var target = new Moment(date ?? clock.Now.Date, time ?? TimeOfDay.Midnight);
        if (target < clock.Now)
        {
            throw new VenueConflictException(
                $"The clock goes only forward: it is {clock.Now}, and {target} is past. "
                + "For a later day, give its date.");
        }

        return target;
    }

    private async Task<Outcome> SubmitOneAsync(
        AddressedCommand command, string? key, Origin? origin, CancellationToken cancel)
    {
        var single = new SingleCommand(command, key, origin, _admittance, Journal);
        if (single.TryAdmit())
        {
            await _outboxes.SendAsync(command.Symbol!.Value, single, cancel);
        }

        return single.ReadOutcome();
    }

    private async Task<Outcome> SubmitInStagesAsync(
        IReadOnlyList<AddressedCommand> commands, string? key, Origin? origin, CancellationToken cancel)
    {
        var began = Stopwatch.GetTimestamp();
        try
        {
            if (_admittance.Enter(commands.Count) is { } refusal)
            {
                throw refusal;
            }

            var symbols = commands.Sum(SymbolsToWaitFor);
            var events = await WithinTimeAsync(
                deadline => _router.SubmitAsync(commands, key, origin, deadline), symbols, cancel);
            _admittance.NoteAnswered(commands.Count, began);
            return events;
        }
        finally
        {
            _admittance.Leave(commands.Count);
        }
    }

    // Listing starts an actor, and a command to every symbol waits for the slowest.
    private long SymbolsToWaitFor(AddressedCommand command) => command switch
    {
        { Command: StartDay } => SymbolsOfClockMove,
        { Symbol: null } => Listings.Count,
        { Command: ListSymbol } => 1,
        _ => 0,
    };

    private async Task<ListedSymbols> RefreshListingsAsync(CancellationToken cancel)
    {
        await _clock.RefreshListingsAsync(cancel);
        return Listings;
    }

    private async Task<ClockReading> ChangeClockAsync(
        DateOnly? date, TimeOfDay? time, double? speed, CancellationToken cancel)
    {
        var before = await _clock.ChangeAsync(new ChangeClock(), cancel);
        var change = new ChangeClock { MoveTo = Target(before, date, time) };
        if (speed is { } pace)
        {
            change.Speed = pace;
        }

        var after = await _clock.ChangeAsync(change, cancel);
        await _router.CatchUpAsync(after, cancel);
        return after;
    }

    private async Task<T?> QueryAsync<T>(Symbol symbol, Query query, CancellationToken cancel)
    {
        await ListingAsync(symbol, cancel);
        var addressed = new ToSymbol { Symbol = symbol.Name, ClockVersion = Clock.Version, Query = query };
        var view = await WithinTimeAsync(deadline => _sender.AskAsync<View>(addressed, deadline), 0, cancel);
        return ViewJson.Unpack<T>(view);
    }

    /// <param name="symbols">How many the work must start or wait for. Each adds a little to the time allowed.</param>
    private async Task<T> WithinTimeAsync<T>(
        Func<CancellationToken, Task<T>> work, long symbols, CancellationToken cancel)
    {
        if (_admittance.Refusal() is { } refusal)
        {
            throw refusal;
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel, _node.Health.Down);
        if (symbols < Countless)
        {
            deadline.CancelAfter(CommandTimeout + TimeSpan.FromMilliseconds(Math.Min(symbols * 5, 600_000)));
        }

        try
        {
            return await work(deadline.Token);
        }
        catch (JournalException)
        {
            throw _admittance.JournalStopped();
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw _admittance.NoAnswer();
        }
    }
}
