namespace Uncross.Web;

/// <summary>A member's live orders and positions. A member reads its own, and an operator anyone's.</summary>
internal sealed class MemberRoutes(MemberViews views)
{
    public async Task<IResult> OrdersAsync(HttpRequest request, CancellationToken cancel)
    {
        var asked = MemberQuestion.In(request);
        var (page, total) = await views.OrdersAsync(asked.Member, asked.Offset, asked.Limit, cancel);
        request.HttpContext.Response.Headers["X-Total-Count"] = $"{total}";
        return Results.Bytes(LiveOrder.ToJsonArray(page), "application/json; charset=utf-8");
    }

    public async Task<IResult> PositionsAsync(HttpRequest request, CancellationToken cancel)
    {
        var asked = MemberQuestion.In(request);
        var (page, total) = await views.PositionsAsync(asked.Member, asked.Offset, asked.Limit, cancel);
        request.HttpContext.Response.Headers["X-Total-Count"] = $"{total}";
        return JsonResults.Of(page.Select(position => new
        {
            position.Symbol,
            position.Bought,
            position.Sold,
            position.Net,
            Cash = WithCents(position.Cash),
        }));
    }

    // Dollars are written as prices are: with two decimals, and more only if they are needed.
    private static decimal WithCents(decimal dollars)
    {
        var inCents = decimal.Round(dollars, 2);
        return inCents == dollars ? inCents + 0.00m : dollars;
    }
}
