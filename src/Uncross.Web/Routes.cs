namespace Uncross.Web;

/// <summary>Every route of a node. openapi.json describes them, and a test holds the two together.</summary>
internal static class Routes
{
    public static void Map(IEndpointRouteBuilder app, Node node, MemberServices services, NodeLifetime lifetime)
    {
        var commands = new CommandRoutes(services);
        var symbols = new SymbolRoutes(node.Venue);
        var clock = new ClockRoutes(node.Venue);
        var events = new EventRoutes(node.Venue, lifetime.Stopping);
        var health = new NodeRoutes(node, lifetime);
        var history = new HistoryRoutes(node.Venue);
        lifetime.Stopping.Register(history.Dispose);
        var members = new MemberRoutes(services);
        var memberEvents = new MemberEventRoutes(node.Venue, node.AllSymbols, lifetime.Stopping);
        var digest = new VenueActivity(node.Venue, node.AllSymbols, lifetime.Stopping);
        lifetime.Stopping.Register(digest.Dispose);
        var activity = new ActivityRoutes(node.Venue, node.AllSymbols, digest, lifetime.Stopping);

        var forOperator = new RequiredRole(Role.Operator);
        var api = app.MapGroup("/v1").AddEndpointFilter(lifetime.WaitAsync);
        api.MapPost("/commands", commands.SubmitAsync);
        api.MapGet("/symbols", symbols.ListAsync);
        api.MapGet("/symbols/{symbol}", symbols.StatusAsync);
        api.MapGet("/symbols/{symbol}/book", symbols.BookAsync);
        api.MapGet("/symbols/{symbol}/events", events.ReadAsync);
        api.MapGet("/symbols/{symbol}/replay", history.ReplayAsync);
        api.MapGet("/symbols/{symbol}/chart", history.ChartAsync);
        api.MapGet("/symbols/{symbol}/auctions/{number}", history.AuctionAsync).WithMetadata(forOperator);
        api.MapGet("/symbols/{symbol}/auctions/{number}/without", history.AuctionWithoutAsync)
            .WithMetadata(forOperator);
        api.MapGet("/symbols/{symbol}/coming-auction", history.ComingAuctionAsync).WithMetadata(forOperator);
        api.MapGet("/symbols/{symbol}/days", history.DaysAsync);
        api.MapGet("/activity", activity.StreamAsync);
        api.MapGet("/members", members.ListAsync).WithMetadata(forOperator);
        api.MapGet("/members/{member}/orders", members.OrdersAsync);
        api.MapGet("/members/{member}/positions", members.PositionsAsync);
        api.MapGet("/members/{member}/events", memberEvents.ReadAsync);
        api.MapGet("/clock", clock.ReadAsync);
        api.MapPost("/clock", clock.SetAsync).WithMetadata(forOperator);
        api.MapPost("/reset", health.ResetAsync).WithMetadata(forOperator);
        api.MapGet("/me", Me);

        app.MapGet("/v1/cluster", health.ClusterAsync).WithMetadata(forOperator);
        app.MapGet("/metrics", health.Metrics).WithMetadata(forOperator);

        var open = app.MapGroup("").AllowAnonymous();
        open.MapGet("/healthz", () => JsonResults.Of(new { Status = "alive" }));
        open.MapGet("/readyz", health.Readiness);
        open.MapGet("/openapi/v1.json", () => Results.Text(OpenApi.Document, "application/json"));
        open.MapGet("/", ConsoleFiles.Page);
        open.MapGet("/console/{file}", ConsoleFiles.File);
    }

    private static IResult Me(HttpRequest request) => Caller.Of(request) is { Member: { } member }
        ? JsonResults.Of(new { Member = member.Name, Roles = member.Roles.Order(), Sandbox = false })
        : JsonResults.Of(new { Member = Caller.Anyone.Name, Roles = Enum.GetValues<Role>(), Sandbox = true });
}
