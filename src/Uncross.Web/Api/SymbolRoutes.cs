namespace Uncross.Web;

internal sealed class SymbolRoutes(Venue venue)
{
    public const int UsualLevels = 1000;

    private const int MostStatuses = 1000;

    /// <summary>The listings cost nothing. With <c>status=true</c> each symbol of the page is asked how it stands.</summary>
    public async Task<IResult> ListAsync(HttpRequest request, CancellationToken cancel)
    {
        var withStatus = request.Query["status"].ToString() switch
        {
            "true" => true,
            "" or "false" => false,
            _ => throw Problem.BadField("status", "it is true or false"),
        };
        var most = withStatus ? MostStatuses : FileLimits.MaxSymbols;
        var offset = (int)(request.Number("offset", 0, FileLimits.MaxSymbols) ?? 0);
        var limit = (int)(request.Number("limit", 1, most) ?? most);
        var (listings, prefix) = (await venue.FreshListingsAsync(cancel), request.Query["prefix"].ToString());
        var matching = listings.All.Where(symbol => symbol.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)).Order().ToList();
        request.HttpContext.Response.Headers["X-Total-Count"] = $"{matching.Count}";

        var page = matching.Skip(offset).Take(limit);
        return withStatus
            ? Json.Of(await Task.WhenAll(page.Select(async symbol => new StatusView(await venue.StatusAsync(symbol, cancel)))))
            : Json.Of(page.Select(symbol => new ListingView(symbol, listings.Find(symbol)!)));
    }

    public async Task<IResult> StatusAsync(HttpRequest request, CancellationToken cancel) =>
        Json.Of(new StatusView(await venue.StatusAsync(request.Symbol(), cancel)));

    public async Task<IResult> BookAsync(HttpRequest request, CancellationToken cancel)
    {
        var symbol = request.Symbol();
        var depth = await venue.DepthAsync(symbol, (int)(request.Number("levels", 1, Venue.MaxDepthLevels) ?? UsualLevels), cancel);
        return Json.Of(new { Symbol = symbol, depth.Bids, depth.Asks });
    }
}
