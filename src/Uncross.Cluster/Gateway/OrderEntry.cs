using System.Collections.Concurrent;
using System.Security.Cryptography;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>Takes a caller's commands to their symbols, wave by wave, and gathers the events in the order of the commands.</summary>
internal sealed class OrderEntry(NodeParts node, Courier courier, ClockControl clock)
{
    private readonly ulong _sender = BitConverter.ToUInt64(RandomNumberGenerator.GetBytes(sizeof(ulong)));
    private readonly ConcurrentDictionary<Symbol, Outbox> _outboxes = [];

    public async Task<Outcome> SubmitAsync(IReadOnlyList<AddressedCommand> commands, string? key, CancellationToken cancel)
    {
        if (FirstUnlisted(commands) is not null || commands.Any(command => command.Symbol is null || command.Command is ListSymbol))
        {
            // Another node may have listed a symbol a moment ago.
            await clock.RefreshListingsAsync(cancel);
            Check(commands);
        }

        var (effects, turns) = (new List<Effect>(commands.Count), new Dictionary<Symbol, int>());
        foreach (var wave in Waves.Of(commands, node.Listings))
        {
            var sent = Address(commands, wave, KeyFor);
            var answers = await Task.WhenAll(sent.Select(submission => SendAsync(submission, cancel)));
            Array.ForEach(answers, effects.AddRange);
            if (sent.FindAll(submission => !node.Listings.Contains(submission.Symbol)) is { Count: > 0 } unheardOf)
            {
                await RegisterAsync(unheardOf.Select(submission => submission.Symbol), cancel);
            }

            await MoveClockAsync(commands[wave[0]].Command, cancel);
        }

        return new Outcome(effects.Count > 1 ? [.. effects.OrderBy(effect => effect.Place)] : effects);

        // A symbol may be in several waves, and must not take the second for a repeat of the first.
        string? KeyFor(Symbol symbol) => key is null ? null : $"{turns[symbol] = turns.GetValueOrDefault(symbol) + 1}:{key}";
    }

    private void Check(IReadOnlyList<AddressedCommand> commands)
    {
        if (FirstUnlisted(commands) is { } unlisted)
        {
            throw new UnlistedSymbolException(unlisted);
        }

        if (node.Clock.Read() is { IsLive: true } && commands.Any(command => command.Command is StartDay or ReportOutage))
        {
            throw new VenueConflictException("'day' and 'outage' need a simulated clock. A live one finds its own days and outages.");
        }

        if (node.Listings.Count + commands.Count(command => command.Command is ListSymbol) > FileLimits.MaxSymbols)
        {
            throw new VenueConflictException($"The venue lists at most {FileLimits.MaxSymbols} symbols.");
        }
    }

    private Symbol? FirstUnlisted(IReadOnlyList<AddressedCommand> commands)
    {
        HashSet<Symbol>? listing = null;
        foreach (var (symbol, command) in commands)
        {
            if ((command is ListSymbol list ? list.Listing.Underlying : symbol) is { } needed && !node.Listings.Contains(needed)
                && listing?.Contains(needed) != true)
            {
                return needed;
            }

            if (command is ListSymbol)
            {
                (listing ??= []).Add(symbol!.Value);
            }
        }

        return null;
    }

    private List<Submission> Address(IReadOnlyList<AddressedCommand> commands, List<int> wave, Func<Symbol, string?> keyFor) =>
        commands[wave[0]] switch
        {
            { Command: StartDay } => [],
            { Symbol: null, Command: var toAll } =>
                [.. node.Listings.All.Select(symbol => Submission.Of(symbol, wave, [toAll], keyFor(symbol)))],
            _ => [.. wave.GroupBy(place => commands[place].Symbol!.Value).Select(places =>
                Submission.Of(places.Key, [.. places], places.Select(place => commands[place].Command), keyFor(places.Key)))],
        };

    private async Task<Effect[]> SendAsync(Submission submission, CancellationToken cancel)
    {
        var outbox = _outboxes.GetOrAdd(submission.Symbol, symbol => new Outbox(symbol, _sender, node, courier));
        return submission.EffectsIn(await outbox.SendAsync(submission.Request, cancel), node.Journal);
    }

    // The symbol lists itself first and the clock hears after, so a crash in between leaves only a listing that nobody was told of.
    private async Task RegisterAsync(IEnumerable<Symbol> symbols, CancellationToken cancel)
    {
        var views = await Task.WhenAll(symbols
            .Select(symbol => courier.AskAsync<View>(new ToSymbol { Symbol = symbol.Name, Query = new Query { Status = true } }, cancel)));
        var listed = views.Select(Views.Unpack<SymbolStatus>).OfType<SymbolStatus>();
        await clock.RegisterAsync(listed.Select(status => Inputs.Listed(status.Symbol, status.Listing)), cancel);
    }

    private async Task MoveClockAsync(Command command, CancellationToken cancel)
    {
        if (command is StartDay or ReportOutage)
        {
            var today = (node.Clock.Read() ?? throw VenueUnavailableException.ClockSilent()).Now.Date;
            var to = command is StartDay day ? Moment.StartOf(day.Date) : new Moment(today, ((ReportOutage)command).Until);
            await clock.CatchUpAsync(await clock.ChangeAsync(new ChangeClock { MoveTo = to }, cancel), cancel);
        }
    }
}
