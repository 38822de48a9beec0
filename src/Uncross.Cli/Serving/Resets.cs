using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using Uncross.Cluster;

namespace Uncross.Cli;

/// <summary>
/// The resets of a node with <c>--scratch</c>. Nothing is rewound: a spare venue is kept ready on a throwaway journal
/// of its own, and takes the place of the one in use. So no code exists that could empty a journal.
/// </summary>
internal sealed class Resets(ServeSettings settings, RosterFile roster, ILoggerFactory logs) : IAsyncDisposable
{
    private readonly Channel<TaskCompletionSource> _asked = Channel.CreateUnbounded<TaskCompletionSource>();
    private readonly CancellationTokenSource _stopping = new();
    private Task<ServedVenue>? _spare;
    private Task _retiring = Task.CompletedTask;

    /// <summary>
    /// What the route calls. It ends once the venue has been replaced. Null without <c>--scratch</c>.
    /// </summary>
    public Func<Task>? Ask => settings.IsScratch ? AskAsync : null;

    /// <summary>Waits for a request. The caller completes it.</summary>
    public Task<TaskCompletionSource> NextAsync(CancellationToken cancel)
    {
        if (settings.IsScratch)
        {
            _spare ??= Task.Run(PrepareSpareAsync, CancellationToken.None);
        }

        return _asked.Reader.ReadAsync(cancel).AsTask();
    }

    public async Task<ServedVenue> TakeSpareAsync(CancellationToken cancel)
    {
        var spare = await _spare!.WaitAsync(cancel);
        _spare = null;
        return spare;
    }

    /// <summary>Stops a venue that has been replaced, once its sessions have ended. Nobody waits for that.</summary>
    public void Retire(ServedVenue venue, Task portsClosed)
    {
        var earlier = _retiring;
        _retiring = Task.Run(async () =>
        {
            await portsClosed;
            await venue.DisposeAsync();
            await earlier;
        });
    }

    /// <summary>Turns away the requests that wait, and any that come later.</summary>
    public void Refuse()
    {
        _asked.Writer.TryComplete();
        while (_asked.Reader.TryRead(out var request))
        {
            request.SetException(Stopping());
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        if (_spare is { } spare)
        {
            await ((Task)spare).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await (spare.IsCompletedSuccessfully ? (await spare).DisposeAsync() : default);
        }

        await _retiring;
        _stopping.Dispose();
    }

    public static VenueUnavailableException Stopping() => new("The node is stopping.", isOutcomeUnknown: false);

    private Task AskAsync()
    {
        var request = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        return _asked.Writer.TryWrite(request) ? request.Task : throw Stopping();
    }

    private async Task<ServedVenue> PrepareSpareAsync()
    {
        var spare = new ServedVenue(settings, logs);
        try
        {
            await spare.StartAsync(roster, Ask);
            await Task.WhenAll(spare.PrepareAsync(_stopping.Token), Task.Run(spare.Api.WarmUpAsync));
            return spare;
        }
        catch
        {
            await spare.DisposeAsync();
            throw;
        }
    }
}
