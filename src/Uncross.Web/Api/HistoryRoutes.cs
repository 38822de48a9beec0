using System.Threading.RateLimiting;

namespace Uncross.Web;

/// <summary>
/// Questions to the journal. They never reach a symbol's actor, and take turns, so that they cannot slow trading.
/// </summary>
internal sealed class HistoryRoutes(Venue venue) : IDisposable
{
    private const int MostCharts = 64;
    private const int MostRows = 500;

    private readonly ConcurrencyLimiter _turns = new(new() { PermitLimit = 1, QueueLimit = 64 });

    // A console asks at each change, so a chart is kept and reads only the records that are new.
    private readonly OrderedDictionary<(Symbol, DateOnly), DayChart> _charts = [];

    public Task<IResult> ReplayAsync(HttpRequest request, CancellationToken cancel)
    {
        var at = request.Value("at", text => Times.Read(text))
            ?? throw Problem.BadField("at", "missing; give a time of day");
        var levels = SymbolRoutes.LevelsAskedBy(request);
        return AskAsync(request, (journal, date) =>
        {
            var (market, status) = TimeTravel.At(journal, date, at, venue.Clock.Now);
            return new BookView(status, market.Depth(levels));
        }, cancel);
    }

    public Task<IResult> ChartAsync(HttpRequest request, CancellationToken cancel)
    {
        var until = request.Value("until", text => Times.Read(text)) ?? TimeOfDay.LastInstant;
        return AskAsync(request, (journal, date) =>
        {
            var chart = _charts.Remove((journal.Symbol, date), out var kept) ? kept : new DayChart(date);
            chart.CatchUp(journal);
            _charts.Add((journal.Symbol, date), chart);
            if (_charts.Count > MostCharts)
            {
                _charts.RemoveAt(0);
            }

            return chart.Until(until, journal);
        }, cancel);
    }

    public Task<IResult> DaysAsync(HttpRequest request, CancellationToken cancel)
    {
        request.TakesOnly();
        return AskAsync(request, (journal, _) => SymbolDays.In(journal), cancel);
    }

    public Task<IResult> AuctionAsync(HttpRequest request, CancellationToken cancel)
    {
        var number = AuctionNumberIn(request);
        var isPerSide = request.Flag("perSide");
        return AskAsync(
            request,
            (journal, date) => new AuctionView(Held(journal, date, number), MostRows) { IsPerSide = isPerSide },
            cancel);
    }

    public Task<IResult> AuctionWithoutAsync(HttpRequest request, CancellationToken cancel)
    {
        request.TakesOnly("date", "member", "id");
        var number = AuctionNumberIn(request);
        var order = new OrderKey(
            request.Text("member") ?? throw Problem.BadField("member", "missing; give the order's member"),
            request.Text("id") ?? throw Problem.BadField("id", "missing; give the order's id"));
        return AskAsync(request, (journal, date) =>
        {
            var story = AuctionTrial.Without(journal, Held(journal, date, number), order);
            return new { Auction = story is null ? null : new AuctionView(story, MostRows) { IsPerSide = true } };
        }, cancel);
    }

    public Task<IResult> ComingAuctionAsync(HttpRequest request, CancellationToken cancel)
    {
        request.TakesOnly("date", "at");
        var at = request.Value("at", text => Times.Read(text));
        return AskAsync(request, (journal, date) =>
        {
            var now = venue.Clock.Now;
            return new { Auction = AuctionTrial.Coming(journal, date, at ?? now.Time, now) };
        }, cancel);
    }

    public void Dispose() => _turns.Dispose();

    private static int AuctionNumberIn(HttpRequest request) =>
        (int)RequestReader.Number("number", (string?)request.RouteValues["number"], 1, int.MaxValue)!.Value;

    /// <summary>
    /// The day's auctions count as the chart lists them: those that ran, and Market Close once it has a price.
    /// </summary>
    private static AuctionStory Held(SymbolJournal journal, DateOnly date, int number)
    {
        var held = AuctionStory.All(journal, date)
            .Where(story => story.Printed is not null)
            .OrderBy(story => story.Printed!.At.Seq)
            .ToList();
        if (number > held.Count)
        {
            throw new NotInJournalException(
                $"{journal.Symbol} has had {held.Count} auctions on {date:O}, so there is no number {number}.");
        }

        return held[number - 1];
    }

    private async Task<IResult> AskAsync(
        HttpRequest request, Func<SymbolJournal, DateOnly, object> ask, CancellationToken cancel)
    {
        var symbol = request.Symbol();
        var date = request.Value("date", text => Dates.Read(text)) ?? venue.Clock.Now.Date;
        await venue.ListingAsync(symbol, cancel);
        using var turn = await _turns.AcquireAsync(1, cancel);
        if (!turn.IsAcquired)
        {
            throw Problem.Busy("Too many questions are waiting for the journal.");
        }

        // Reading the journal blocks, so it gets a thread of its own and leaves the pool to trading.
        var answer = await Task.Factory.StartNew(
            () => ask(venue.JournalOf(symbol), date), cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return JsonResults.Of(answer);
    }
}
