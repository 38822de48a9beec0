using System.Diagnostics;
using Microsoft.Extensions.Caching.Memory;

namespace Uncross.Members;

/// <summary>Any member's live orders and positions, on any node. It is thread-safe.</summary>
public sealed class MemberViews(Venue venue) : IDisposable
{
    // A view that is dropped is folded again when it is next wanted.
    private const int MaxViewsKept = 1000;

    private readonly MemoryCache _views = new(new MemoryCacheOptions { SizeLimit = MaxViewsKept });
    private readonly Lock _adding = new();

    /// <summary>A page of the orders, by symbol and then oldest first, and how many there are in all.</summary>
    public Task<(List<LiveOrder> Page, int Total)> OrdersAsync(
        string member, int offset, int limit, CancellationToken cancel) => AskAsync(
        member,
        Stopwatch.GetTimestamp(),
        view => (view.OrdersFrom(offset).Take(limit).ToList(), view.OrderCount),
        cancel);

    /// <summary>The positions of the clock's day, by symbol.</summary>
    public async Task<List<Position>> PositionsAsync(string member, CancellationToken cancel)
    {
        var clock = await venue.FreshClockAsync(cancel);
        return await AskAsync(member, Stopwatch.GetTimestamp(), view => view.PositionsOn(clock.Now.Date), cancel);
    }

    public void Dispose() => _views.Dispose();

    /// <param name="askedAt">The answer counts each fill stored before this <see cref="Stopwatch"/> time.</param>
    internal Task<Executed> ExecutedAsync(string member, DateOnly day, long askedAt, CancellationToken cancel) =>
        AskAsync(member, askedAt, view => view.ExecutedOn(day), cancel);

    internal async Task<T> AskAsync<T>(string member, long askedAt, Func<MemberView, T> ask, CancellationToken cancel)
    {
        var (view, turn) = ViewOf(member);
        await turn.WaitAsync(cancel);
        try
        {
            await view.CatchUpAsync(askedAt, cancel);
            return ask(view);
        }
        finally
        {
            turn.Release();
        }
    }

    private (MemberView View, SemaphoreSlim Turn) ViewOf(string member)
    {
        var journal = venue.JournalOf(member);
        lock (_adding)
        {
            return _views.GetOrCreate(member, entry =>
            {
                entry.Size = 1;
                entry.SlidingExpiration = TimeSpan.FromHours(1);
                return (new MemberView(venue, journal, member), new SemaphoreSlim(1));
            });
        }
    }
}
