namespace Uncross.Web;

internal sealed class CommandRoutes(Venue venue)
{
    private const string KeyHeader = "Idempotency-Key";
    private const int MaxKeyLength = 255;

    public async Task<IResult> SubmitAsync(HttpRequest request, CancellationToken cancel)
    {
        var caller = Caller.Of(request);
        var key = KeyOf(request, caller);
        var commands = CommandBatch.Read((await request.BodyAsync()).Span, venue.Rules, caller.Name);
        var allowed = caller.Member is { } member ? await AllowedAsync(commands, caller, member, cancel) : commands;
        var events = await venue.SubmitAsync(allowed, key, cancel);
        return Results.Bytes(AsArray(caller.SeesEverything ? events : [.. SeenBy(caller, events)]), "application/json");
    }

    // Every rejection in an answer is of the caller's own command.
    private static IEnumerable<SymbolEvent> SeenBy(Caller caller, IEnumerable<SymbolEvent> events) =>
        from happened in events
        let view = happened.Event.Event is Rejected ? happened.Event : caller.View(happened.Event)
        where view is not null
        select happened with { Event = view };

    private async Task<List<AddressedCommand>> AllowedAsync(
        IReadOnlyList<AddressedCommand> commands, Caller caller, VenueMember member, CancellationToken cancel)
    {
        commands.ToList().ForEach(addressed => caller.RequireRightTo(addressed.Command));
        if (member.Rate is { } rate && !rate.TryTake(commands.Count))
        {
            throw new Problem(StatusCodes.Status429TooManyRequests, "rateLimit", rate.Excess);
        }

        var allowed = new List<AddressedCommand>();
        foreach (var (symbol, command) in commands)
        {
            allowed.Add(new(symbol, symbol is null ? command : await member.Limits.ApplyAsync(venue, symbol.Value, command, cancel)));
        }

        return allowed;
    }

    private static string? KeyOf(HttpRequest request, Caller caller) => request.Headers[KeyHeader] switch
    {
        { Count: 0 } => null,
        [{ Length: > 0 and <= MaxKeyLength } key] => $"http:{caller.Name}:{key}",
        _ => throw Problem.BadField(KeyHeader, $"give one key of 1 to {MaxKeyLength} characters"),
    };

    // The same bytes as the journal's export, with each line end made a comma.
    private static ReadOnlyMemory<byte> AsArray(IReadOnlyList<SymbolEvent> events)
    {
        if (events.Count == 0)
        {
            return "[]"u8.ToArray();
        }

        using var body = new MemoryStream();
        body.WriteByte((byte)'[');
        var writer = new EventJsonWriter(body);
        foreach (var (symbol, stamped) in events)
        {
            writer.Write(symbol, stamped.Stamp, stamped.Event);
        }

        writer.Flush();
        var array = body.GetBuffer().AsMemory(0, (int)body.Length);
        array.Span.Replace((byte)'\n', (byte)',');
        array.Span[^1] = (byte)']';
        return array;
    }
}
