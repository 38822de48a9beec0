namespace Uncross.Cluster;

/// <summary>
/// Plays a script through the sharded symbols and then moves the clock to its end. It keeps nothing of its own: run again, it
/// sends everything again, and each symbol passes over what it has taken.
/// </summary>
internal sealed class FilePlayer(Node node)
{
    // One being decided, one being written and one waiting. This is the back pressure.
    private const int PassagesInFlight = 3;

    private readonly Dictionary<string, Task> _lastSent = [];
    private Task _equitiesSoFar = Task.CompletedTask;

    /// <param name="progress">Told how many of the script's commands are stored.</param>
    /// <exception cref="JournalException">The journal cannot be written. The same run will resume.</exception>
    public async Task PlayAsync(Script script, string name, Moment until, Action<long>? progress, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var playing = PerformAsync(script, name, until, progress, stop.Token);
        if (await Task.WhenAny(playing, node.Parts.Health.Broken) != playing)
        {
            await stop.CancelAsync();
            await playing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw await node.Parts.Health.Broken;
        }

        await playing;
    }

    private async Task PerformAsync(Script script, string name, Moment until, Action<long>? progress, CancellationToken cancel)
    {
        var file = new PlayedFile { Name = name, Commands = script.Commands, Digest = script.Digest };
        var clock = await node.ClockControl.ChangeAsync(new ChangeClock { File = file }, cancel);
        var inFlight = new Queue<(Task Stored, long Position)>();
        foreach (var passage in script.Passages().TakeWhile(passage => passage.First <= until))
        {
            inFlight.Enqueue((Send(passage, clock, until, cancel), passage.LastPosition));
            await DrainAsync(PassagesInFlight - 1);
        }

        // Only now may the clock move: every line up to its new time is stored.
        await DrainAsync(0);
        clock = await node.ClockControl.ChangeAsync(new ChangeClock { MoveTo = until, List = { script.ListedBy(until) } }, cancel);
        var heads = await node.ClockControl.CatchUpAsync(clock, cancel);
        await node.ClockControl.ChangeAsync(new ChangeClock { File = new PlayedFile(file) { Finished = true }, Heads = { heads } }, cancel);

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

    // A series asks its underlying what happened up to its own last line, so the equities must have had theirs.
    private Task Send(Passage passage, ClockReading clock, Moment until, CancellationToken cancel)
    {
        var equities = SendAll(passage.Equities, Task.CompletedTask);
        _equitiesSoFar = Task.WhenAll(_equitiesSoFar, equities);
        return Task.WhenAll(equities, SendAll(passage.Series, _equitiesSoFar));

        Task SendAll(IEnumerable<ToSymbol> batches, Task after) => Task.WhenAll(batches.Select(batch =>
        {
            (batch.Play.NotBefore, batch.Play.Until, batch.ClockVersion) = (clock.Now, until, clock.Version);
            return _lastSent[batch.Symbol] = SendInTurnAsync(
                batch, _lastSent.GetValueOrDefault(batch.Symbol, Task.CompletedTask), after, cancel);
        }));
    }

    private async Task SendInTurnAsync(ToSymbol batch, Task previous, Task after, CancellationToken cancel)
    {
        await previous;
        await after;
        await node.Courier.AskAsync<StreamHead>(batch, cancel);
    }
}
