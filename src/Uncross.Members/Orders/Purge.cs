using System.Diagnostics;

namespace Uncross.Members;

/// <summary>A session's request to cancel its member's orders, whichever session entered them.</summary>
public sealed record Purge(string Member)
{
    /// <summary>Null for every symbol, and for a lock-out those that are listed later too.</summary>
    public IReadOnlyList<Symbol>? Symbols { get; init; }

    public Side? Side { get; init; }

    /// <summary>A lock-out is of the whole member, so it cancels the orders of every firm and risk group.</summary>
    public bool LockOut { get; init; }

    /// <summary>Spares the orders that name another firm. Empty spares none.</summary>
    public string Firm { get; init; } = "";

    /// <summary>Spares the orders that are in none of these. Empty spares none.</summary>
    public IReadOnlyList<string> RiskGroups { get; init; } = [];

    /// <param name="key">Makes a repeat of the request change nothing.</param>
    /// <returns>How many orders were cancelled.</returns>
    /// <exception cref="VenueException">Some of the orders may still be live.</exception>
    public async Task<int> RunAsync(MemberServices services, string? key, Origin origin)
    {
        var isFiltered = !LockOut && (Firm.Length > 0 || RiskGroups.Count > 0);
        var commands = isFiltered ? await SingleCancelsAsync(services.Views) : CancelsOfAll();
        var cancelled = 0;
        foreach (var batch in commands.Chunk(FileLimits.MaxBatch))
        {
            // A repeat of a filtered purge finds other orders, and those are not the commands that the key stood for.
            var outcome = await services.Venue.SubmitAsync(
                batch, isFiltered ? null : key, origin, CancellationToken.None);
            cancelled += outcome.Count(result => result.Event.Event
                is Cancelled { Reason: CancelReason.Requested, Order.Member: var member } && member == Member);
        }

        return cancelled;
    }

    private List<AddressedCommand> CancelsOfAll()
    {
        var command = new CancelAll(Member) { Side = Side, LockOut = LockOut };
        return Symbols is null
            ? [new(null, command)]
            : [.. Symbols.Select(symbol => new AddressedCommand(symbol, command))];
    }

    private Task<List<AddressedCommand>> SingleCancelsAsync(MemberViews views) => views.AskAsync(
        Member,
        Stopwatch.GetTimestamp(),
        view => view.OrdersFrom(0).Where(Covers)
            .Select(order => new AddressedCommand(order.Symbol, new CancelOrder(new OrderKey(Member, order.Id))))
            .ToList(),
        CancellationToken.None);

    private bool Covers(LiveOrder order) =>
        (Symbols?.Contains(order.Symbol) ?? true)
        && (Side is null || (Side == Market.Side.Buy) == (order.Terms.Side == Market.Side.Buy))
        && (Firm.Length == 0 || order.Firm.Length == 0 || order.Firm == Firm)
        && (RiskGroups.Count == 0 || RiskGroups.Contains(order.RiskGroup));
}
