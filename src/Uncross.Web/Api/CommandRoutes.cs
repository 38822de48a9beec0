using System.Diagnostics;

namespace Uncross.Web;

internal sealed class CommandRoutes(MemberServices services)
{
    private const string KeyHeader = "Idempotency-Key";
    private const int MaxKeyLength = 255;

    public async Task<IResult> SubmitAsync(HttpRequest request, CancellationToken cancel)
    {
        var venue = services.Venue;
        var caller = Caller.Of(request);
        var key = KeyOf(request, caller);
        var commands = CommandBatch.Read((await request.BodyAsync()).Span, venue.Rules, caller.Name);
        var allowed = caller.Member is { } member ? await AllowedAsync(commands, caller, member, cancel) : commands;
        var outcome = await venue.SubmitAsync(allowed, key, cancel);

        // Three times the events' size in the journal is usually room enough for their JSON.
        var answer = new EventJsonArray(capacity: 3 * outcome.EncodedBytes);
        if (caller.SeesEverything)
        {
            outcome.WriteTo(answer);
        }
        else
        {
            WriteSeenBy(caller, outcome, answer);
        }

        return Results.Bytes(answer.Close(), "application/json");
    }

    private static void WriteSeenBy(Caller caller, Outcome outcome, EventWriter answer)
    {
        foreach (var (symbol, stamped) in outcome)
        {
            // Every rejection in an answer is of the caller's own command, so none is hidden.
            var seen = stamped.Event is Rejected ? stamped : caller.View(stamped);
            if (seen is not null)
            {
                answer.Write(symbol, seen.Stamp, seen.Event);
            }
        }
    }

    private async Task<List<AddressedCommand>> AllowedAsync(
        IReadOnlyList<AddressedCommand> commands, Caller caller, VenueMember member, CancellationToken cancel)
    {
        foreach (var addressed in commands)
        {
            caller.RequireRightTo(addressed.Command);
            caller.RequireConsentTo(addressed.Command, services.Roster.Current);
        }

        if (member.Rate is { } rate && !rate.TryTake(commands.Count))
        {
            throw new Problem(StatusCodes.Status429TooManyRequests, "rateLimit", rate.Excess);
        }

        var allowed = new List<AddressedCommand>();
        var limits = new LimitChecks(services, member, Stopwatch.GetTimestamp());
        foreach (var (symbol, command) in commands)
        {
            var limited = symbol is null ? command : await limits.ApplyAsync(symbol.Value, command, cancel);
            allowed.Add(new AddressedCommand(symbol, caller.Signed(limited)) { AsSent = caller.Signed(command) });
        }

        return allowed;
    }

    private static string? KeyOf(HttpRequest request, Caller caller) => request.Headers[KeyHeader] switch
    {
        { Count: 0 } => null,
        [{ Length: > 0 and <= MaxKeyLength } key] => $"http:{caller.Name}:{key}",
        _ => throw Problem.BadField(KeyHeader, $"give one key of 1 to {MaxKeyLength} characters"),
    };
}
