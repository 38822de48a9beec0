using Microsoft.Extensions.Caching.Memory;

namespace Uncross.Members;

/// <summary>Any member's live orders and positions, on any node. It is thread-safe.</summary>
public sealed class MemberViews(Venue venue) : IDisposable
{
    // A view that is dropped is folded again when it is next wanted.
    private const int MaxViewsKept = 1000;

    private readonly MemoryCache _views = new(new MemoryCacheOptions { SizeLimit = MaxViewsKept });

    /// <summary>A page of the orders, by symbol and then oldest first, and how many there are in all.</summary>
    public Task<(List<LiveOrder> Page, int Total)> OrdersAsync(
        string member, int offset, int limit, CancellationToken cancel) =>
        AskAsync(member, view => Task.FromResult(PageOf(view.Orders, offset, limit)), cancel);

    /// <summary>A page of the positions of the clock's day, by symbol, and how many there are in all.</summary>
    public Task<(List<Position> Page, int Total)> PositionsAsync(
        string member, int offset, int limit, CancellationToken cancel) =>
        AskAsync(member, async view => PageOf(await PositionsAsync(view, cancel), offset, limit), cancel);

    public void Dispose() => _views.Dispose();

    private static (List<T> Page, int Total) PageOf<T>(IEnumerable<T> items, int offset, int limit)
    {
        var all = items.ToList();
        return ([.. all.Skip(offset).Take(limit)], all.Count);
    }

    // The clock is asked after the records are read, so that this node knows the day and the symbol of every trade.
    private async Task<IEnumerable<Position>> PositionsAsync(MemberView view, CancellationToken cancel)
    {
        var clock = await venue.FreshClockAsync(cancel);
        return view.PositionsOn(clock.Now.Date, symbol => venue.Listings.Find(symbol)?.Kind == SecurityKind.Option);
    }

    private async Task<T> AskAsync<T>(string member, Func<MemberView, Task<T>> ask, CancellationToken cancel)
    {
        var journal = venue.JournalOf(member);
        var (view, turn) = _views.GetOrCreate(member, entry =>
        {
            entry.Size = 1;
            entry.SlidingExpiration = TimeSpan.FromHours(1);
            return (new MemberView(journal, member), new SemaphoreSlim(1));
        });
        await turn.WaitAsync(cancel);
        try
        {
            view.CatchUp(cancel);
            return await ask(view);
        }
        finally
        {
            turn.Release();
        }
    }
}
