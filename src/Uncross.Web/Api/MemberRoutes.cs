namespace Uncross.Web;

/// <summary>
/// The members, and each one's live orders and positions. A member reads its own, and an operator anyone's.
/// </summary>
internal sealed class MemberRoutes(MemberServices services)
{
    public async Task<IResult> ListAsync(HttpRequest request, CancellationToken cancel)
    {
        var (offset, limit) = MemberQuestion.PageIn(request);
        var (page, total) = await new MemberDirectory(services).ListAsync(offset, limit, cancel);
        SetTotal(request, total);
        return JsonResults.Of(page.Select(Describe));
    }

    public async Task<IResult> OrdersAsync(HttpRequest request, CancellationToken cancel)
    {
        var asked = MemberQuestion.In(request);
        var (page, total) = await services.Views.OrdersAsync(asked.Member, asked.Offset, asked.Limit, cancel);
        SetTotal(request, total);
        return Results.Bytes(LiveOrder.ToJsonArray(page), "application/json; charset=utf-8");
    }

    public async Task<IResult> PositionsAsync(HttpRequest request, CancellationToken cancel)
    {
        var asked = MemberQuestion.In(request);
        var positions = await services.Views.PositionsAsync(asked.Member, cancel);
        SetTotal(request, positions.Count);
        return JsonResults.Of(positions.Skip(asked.Offset).Take(asked.Limit).Select(position => new
        {
            position.Symbol,
            position.Bought,
            position.Sold,
            position.Net,
            Cash = WithCents(position.Cash),
        }));
    }

    private static void SetTotal(HttpRequest request, int total) =>
        request.HttpContext.Response.Headers["X-Total-Count"] = $"{total}";

    private static object Describe(MemberSummary summary)
    {
        var member = summary.Member;
        return new
        {
            Member = member.Name,
            Roles = member.Roles.Order(),
            Sessions = summary.Sessions.Select(session => new
            {
                session.Id.Name,
                session.Id.Dialect,
                session.Id.Kind,
                session.Id.SubId,
                LoggedOn = session.Connection is not null,
                session.Connection?.Node,
                session.Connection?.Peer,
                session.Connection?.Since,
            }),
            summary.LiveOrders,
            GrossExecuted = WithCents(summary.Executed.Gross),
            NetExecuted = WithCents(summary.Executed.Net),
            LimitPassed = member.DayLimits.Excess(summary.Executed),
            Limits = new
            {
                MaxOrderQty = member.Limits.MaxQty,
                member.Limits.MaxNotional,
                MaxPercentThroughNbbo = member.Limits.MaxThroughNbbo?.BasisPoints / 100m,
                MaxMessagesPerSecond = member.Rate?.PerSecond,
                MaxGrossExecuted = member.DayLimits.MaxGross,
                MaxNetExecuted = member.DayLimits.MaxNet,
            },
        };
    }

    // Dollars are written as prices are: with two decimals, and more only if they are needed.
    private static decimal WithCents(decimal dollars)
    {
        var inCents = decimal.Round(dollars, 2);
        return inCents == dollars ? inCents + 0.00m : dollars;
    }
}
