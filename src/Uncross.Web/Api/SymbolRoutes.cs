namespace Uncross.Web;

internal sealed class SymbolRoutes(Venue venue)
{
    private const int UsualLevels = 1000;
    private const int MostStatuses = 1000;

    /// <summary>How many price levels of a book the request wants.</summary>
    public static int LevelsAskedBy(HttpRequest request) =>
        (int)(request.Number("levels", 1, Venue.MaxDepthLevels) ?? UsualLevels);

    /// <summary>Sorted by name. Letter case does not count.</summary>
    public static List<Symbol> StartingWith(string prefix, ListedSymbols listings) =>
        [.. listings.All.Where(symbol => symbol.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)).Order()];

    /// <summary>With <c>status=true</c> each symbol's actor is asked for its status, so a page is smaller.</summary>
    public async Task<IResult> ListAsync(HttpRequest request, CancellationToken cancel)
    {
        var withStatus = request.Flag("status");
        var most = withStatus ? MostStatuses : FileLimits.MaxSymbols;
        var offset = (int)(request.Number("offset", 0, FileLimits.MaxSymbols) ?? 0);
        var limit = (int)(request.Number("limit", 1, most) ?? most);
        var listings = await venue.FreshListingsAsync(cancel);
        var matching = StartingWith(request.Query["prefix"].ToString(), listings);
        request.HttpContext.Response.Headers["X-Total-Count"] = $"{matching.Count}";

        var page = matching.Skip(offset).Take(limit);
        if (!withStatus)
        {
            return JsonResults.Of(page.Select(symbol => new ListingView(symbol, listings.Find(symbol)!)));
        }

        var statuses = page.Select(async symbol => new StatusView(await venue.StatusAsync(symbol, cancel)));
        return JsonResults.Of(await Task.WhenAll(statuses));
    }

    public async Task<IResult> StatusAsync(HttpRequest request, CancellationToken cancel) =>
        JsonResults.Of(new StatusView(await venue.StatusAsync(request.Symbol(), cancel)));

    public async Task<IResult> BookAsync(HttpRequest request, CancellationToken cancel)
    {
        var symbol = request.Symbol();
        var depth = await venue.DepthAsync(symbol, LevelsAskedBy(request), cancel);
        return JsonResults.Of(new { Symbol = symbol, depth.Bids, depth.Asks });
    }
}
