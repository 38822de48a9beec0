namespace Uncross.Cluster;

/// <summary>
/// The steps by which a file is played through a node whose clock follows the file. Each step is safe to repeat.
/// </summary>
public sealed class FilePlayback
{
    private readonly NodeServices _node;
    private readonly RetryingSender _sender;
    private readonly ClockControl _clock;

    internal FilePlayback(NodeServices node, RetryingSender sender, ClockControl clock)
    {
        _node = node;
        _sender = sender;
        _clock = clock;
    }

    /// <summary>Ends, with the cause, once the journal cannot be written. No other step would ever end then.</summary>
    public Task<JournalException> JournalFailure => _node.Health.Broken;

    /// <summary>
    /// The file's cancels and replaces that were passed over, because a crowd had taken their orders.
    /// </summary>
    public long MissedOrders => (long)_node.Metrics.MissedRecordedOrders.Value;

    /// <summary>
    /// Notes in the journal which file is being played, and gives the time where an earlier run stopped.
    /// </summary>
    public Task<ClockReading> BeginAsync(PlayedFile file, CancellationToken cancel) =>
        _clock.ChangeAsync(new ChangeClock { File = file }, cancel);

    /// <summary>Returns once the symbol has stored what it made of those commands.</summary>
    public Task PlayAsync(string symbol, Play commands, ClockReading clock, CancellationToken cancel)
    {
        var request = new ToSymbol { Symbol = symbol, ClockVersion = clock.Version, Play = commands };
        return _sender.AskAsync<StreamHead>(request, cancel);
    }

    /// <summary>
    /// Moves the clock, waits for every symbol to catch up, and notes that the run has come to its end.
    /// </summary>
    /// <param name="killSwitches">Those of the last day that went to every symbol, for a node that serves on.</param>
    public async Task FinishAsync(
        PlayedFile file,
        IEnumerable<ListedSymbol> listed,
        IEnumerable<Command> killSwitches,
        Moment until,
        CancellationToken cancel)
    {
        var uses = killSwitches.Select(command => new KillSwitchUse { Input = Inputs.Encode(command) });
        var change = new ChangeClock { MoveTo = until, List = { listed }, KillSwitchUses = { uses } };
        var clock = await _clock.ChangeAsync(change, cancel);
        var heads = await _clock.CatchUpAsync(clock, cancel);
        var finished = new PlayedFile(file) { Finished = true };

        // A node that serves on from this journal then has no need to start the series that have expired.
        var retire = _node.Live.HasAnyToRetire(until.Date) ? _node.Live.ToRetire(until.Date).Done : null;
        await _clock.ChangeAsync(new ChangeClock { File = finished, Heads = { heads }, Retire = retire }, cancel);
        await _node.Snapshots.WhenNoneAsync(cancel);
    }
}
