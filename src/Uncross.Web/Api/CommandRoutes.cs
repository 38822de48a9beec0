namespace Uncross.Web;

internal sealed class CommandRoutes(Venue venue)
{
    private const string KeyHeader = "Idempotency-Key";
    private const int MaxKeyLength = 255;
    private const string DefaultMember = "HOUSE";

    public async Task<IResult> SubmitAsync(HttpRequest request, CancellationToken cancel)
    {
        var key = KeyOf(request);
        var commands = CommandBatch.Read((await request.BodyAsync()).Span, venue.Rules, DefaultMember);
        return Results.Bytes(AsArray(await venue.SubmitAsync(commands, key, cancel)), "application/json");
    }

    private static string? KeyOf(HttpRequest request) => request.Headers[KeyHeader] switch
    {
        { Count: 0 } => null,
        [{ Length: > 0 and <= MaxKeyLength } key] => $"http:{key}",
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
