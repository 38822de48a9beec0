namespace Uncross.Web;

/// <summary>Where the node is between its start and its stop.</summary>
internal sealed record NodeLifetime(Task Started, CancellationToken Stopping)
{
    public const string StillStarting = "The node is still starting.";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>Puts a new venue in this one's place. Null unless the journal is a throwaway one.</summary>
    public Func<Task>? Reset { get; init; }

    /// <summary>
    /// A caller that is a moment early waits, and is not told that a symbol about to be listed is unknown.
    /// </summary>
    public async ValueTask<object?> WaitAsync(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        var wait = Started.WaitAsync(Patience, call.HttpContext.RequestAborted);
        await wait.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!Started.IsCompletedSuccessfully)
        {
            throw new VenueUnavailableException(StillStarting, isOutcomeUnknown: false);
        }

        return await next(call);
    }
}
