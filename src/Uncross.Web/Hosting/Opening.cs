namespace Uncross.Web;

/// <summary>Where the node is between its start and its stop.</summary>
internal sealed record Opening(Task Opened, CancellationToken Closing)
{
    public const string StillStarting = "The node is still starting.";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>A caller that is a moment early waits, and is not told that a symbol about to be listed is unknown.</summary>
    public async ValueTask<object?> WaitAsync(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        await Opened.WaitAsync(Patience, call.HttpContext.RequestAborted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return Opened.IsCompletedSuccessfully
            ? await next(call)
            : throw new VenueUnavailableException(StillStarting, isOutcomeUnknown: false);
    }
}
