namespace Uncross.Simulation;

/// <summary>
/// Plays a checked file through the sharded symbols, and then moves the clock to its end. It stores nothing of its
/// own. Run again, it sends everything again, and each symbol passes over what it has already taken.
/// </summary>
public sealed class FilePlayer(Node node)
{
    // One chunk is being decided, one is being written and one waits. This is the back pressure.
    private const int ChunksInFlight = 3;

    private readonly Dictionary<string, Task> _lastSent = [];
    private Task _equitiesSoFar = Task.CompletedTask;

    /// <param name="progress">Told how many of the file's commands are stored.</param>
    /// <exception cref="JournalException">The journal cannot be written. The same run will resume.</exception>
    public async Task PlayAsync(
        PlaybackPlan plan, string name, Moment until, Action<long>? progress, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var playing = SendChunksAsync(plan, name, until, progress, stop.Token);
        var failure = node.Playback.JournalFailure;
        if (await Task.WhenAny(playing, failure) != playing)
        {
            await stop.CancelAsync();
            await playing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw await failure;
        }

        await playing;
    }

    private async Task SendChunksAsync(
        PlaybackPlan plan, string name, Moment until, Action<long>? progress, CancellationToken cancel)
    {
        var file = plan.Named(name);
        var clock = await node.Playback.BeginAsync(file, cancel);
        var inFlight = new Queue<(Task Stored, long Position)>();
        foreach (var chunk in plan.Chunks().TakeWhile(chunk => chunk.First <= until))
        {
            inFlight.Enqueue((Send(chunk, clock, until, cancel), chunk.LastPosition));
            await DrainAsync(ChunksInFlight - 1);
        }

        // The clock may move only once every line up to its new time is stored.
        await DrainAsync(0);
        await node.Playback.FinishAsync(file, plan.ListedBy(until), plan.KillSwitchesOfDay(until), until, cancel);

        async Task DrainAsync(int downTo)
        {
            while (inFlight.Count > downTo)
            {
                var (stored, position) = inFlight.Dequeue();
                await stored;
                progress?.Invoke(position);
            }
        }
    }

    // A series asks its underlying what happened up to the series' last line, so the equities must go first.
    private Task Send(PlaybackChunk chunk, ClockReading clock, Moment until, CancellationToken cancel)
    {
        var equities = Task.WhenAll(chunk.Equities.Select(commands => SendAfter(Task.CompletedTask, commands)));
        _equitiesSoFar = Task.WhenAll(_equitiesSoFar, equities);
        var series = Task.WhenAll(chunk.Series.Select(commands => SendAfter(_equitiesSoFar, commands)));
        return Task.WhenAll(equities, series);

        Task SendAfter(Task earlier, SymbolCommands commands)
        {
            commands.Play.NotBefore = clock.Now;
            commands.Play.Until = until;
            var previous = _lastSent.GetValueOrDefault(commands.Symbol, Task.CompletedTask);
            var sent = SendInTurnAsync(previous, earlier, commands);
            _lastSent[commands.Symbol] = sent;
            return sent;
        }

        async Task SendInTurnAsync(Task previous, Task earlier, SymbolCommands commands)
        {
            await previous;
            await earlier;
            await node.Playback.PlayAsync(commands.Symbol, commands.Play, clock, cancel);
        }
    }
}
