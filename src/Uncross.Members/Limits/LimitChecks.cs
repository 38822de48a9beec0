namespace Uncross.Members;

/// <summary>Holds the commands of one request, in their order, against their member's limits.</summary>
/// <param name="receivedAt">
/// The <see cref="System.Diagnostics.Stopwatch"/> time by which the request had arrived. Each fill that was stored by
/// then counts towards the day's limits.
/// </param>
public sealed class LimitChecks(MemberServices services, VenueMember member, long receivedAt)
{
    private readonly MarketLookup _market = new(services.Venue);

    /// <summary>The command as it is, or in its place the refusal to journal.</summary>
    /// <exception cref="VenueException">What the limits need to know cannot be found out.</exception>
    public async ValueTask<Command> ApplyAsync(Symbol symbol, Command command, CancellationToken cancel)
    {
        if (member.DayLimits != DayLimits.None && command is OrderCommand order and not CancelOrder)
        {
            var executed = await ExecutedAsync(cancel);
            if (member.DayLimits.Excess(executed) is { } excess)
            {
                return new Refuse(order.Type, order.Order, RejectReason.LockedOut, excess);
            }
        }

        return await member.Limits.ApplyAsync(_market, symbol, command, cancel);
    }

    private async Task<Executed> ExecutedAsync(CancellationToken cancel)
    {
        try
        {
            return await services.Views.ExecutedAsync(member.Name, services.Venue.Clock.Now.Date, receivedAt, cancel);
        }
        catch (JournalException error) when (error is not JournalDamagedException)
        {
            throw new VenueUnavailableException(error.Message, isOutcomeUnknown: false);
        }
    }
}
