using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>
/// Takes a caller's commands to their symbols, stage by stage, and gathers the events in the order of the commands.
/// </summary>
internal sealed class CommandRouter(NodeServices node, RetryingSender sender, Outboxes outboxes, ClockControl clock)
{
    private readonly ListingRegistration _registration = new(node, sender, outboxes, clock);

    public RecordedListings Recorded => new(node, _registration);

    public async Task<Outcome> SubmitAsync(
        IReadOnlyList<AddressedCommand> commands, string? key, Origin? origin, CancellationToken cancel)
    {
        if (FirstUnlisted(commands) is not null || commands.Any(NeedsEveryListing))
        {
            // Another node may have listed a symbol a moment ago.
            await clock.RefreshListingsAsync(cancel);
            Check(commands);
        }

        var call = new Call(commands, new StageKeys(key), origin, cancel);
        await SendInStagesAsync(call, Enumerable.Range(0, commands.Count), mayGoEarly: true);
        var effects = call.Effects;
        return new Outcome(effects.Count > 1 ? [.. effects.OrderBy(effect => effect.Place)] : effects);
    }

    /// <summary>
    /// Returns once every symbol, and each that a served file has come to list, has stored all that is due.
    /// </summary>
    public async Task CatchUpAsync(ClockReading reading, CancellationToken cancel)
    {
        await Recorded.ListDueAsync(reading, cancel);
        await clock.CatchUpAsync(reading, cancel);
    }

    private static bool NeedsEveryListing(AddressedCommand command) =>
        command.Symbol is null || command.Command is ListSymbol;

    private static List<Submission> SubmissionsOf(Call call, IEnumerable<int> stage, DispatchStages stages)
    {
        var submissions = new List<Submission>();
        foreach (var places in stage.GroupBy(place => call.Commands[place].Symbol!.Value))
        {
            AddressedCommand[] commands = [.. places.Select(place => call.Commands[place])];
            var submission = new Submission(
                places.Key, [.. places], Submission.RequestOf(commands, call.Keys.Next(places.Key)));
            submission.Request.InTurn = places.Any(stages.IsEarly) ? places.Count(place => !stages.IsEarly(place)) : 0;
            submissions.Add(submission);
        }

        return submissions;
    }

    private void Check(IReadOnlyList<AddressedCommand> commands)
    {
        if (FirstUnlisted(commands) is { } unlisted)
        {
            throw new UnlistedSymbolException(unlisted);
        }

        var movesClock = commands.Any(command => command.Command is StartDay or ReportOutage);
        if (movesClock && node.Clock.Read() is { IsLive: true })
        {
            throw new VenueConflictException(
                "'day' and 'outage' need a simulated clock. A live one finds its own days and outages.");
        }

        if (node.Listings.Count + commands.Count(command => command.Command is ListSymbol) > FileLimits.MaxSymbols)
        {
            throw new VenueConflictException($"The venue lists at most {FileLimits.MaxSymbols} symbols.");
        }
    }

    /// <summary>
    /// The first symbol that a command needs, and that neither the venue nor an earlier command lists.
    /// </summary>
    private Symbol? FirstUnlisted(IReadOnlyList<AddressedCommand> commands)
    {
        HashSet<Symbol>? listedHere = null;
        foreach (var (symbol, command) in commands)
        {
            var needed = command is ListSymbol list ? list.Listing.Underlying : symbol;
            if (needed is { } name && !node.Listings.Contains(name) && listedHere?.Contains(name) != true)
            {
                return name;
            }

            if (command is ListSymbol)
            {
                listedHere ??= [];
                listedHere.Add(symbol!.Value);
            }
        }

        return null;
    }

    private async Task SendInStagesAsync(Call call, IEnumerable<int> places, bool mayGoEarly)
    {
        var commands = call.Commands;
        var stages = new DispatchStages(commands, node.Listings, mayGoEarly);

        // Once an underlying has stopped before a command, all that follows for its family must keep its turn.
        var stoppedAt = new Dictionary<Symbol, int>();
        var putOff = new List<int>();
        foreach (var stage in stages.Sort(places))
        {
            if (commands[stage[0]].Symbol is null)
            {
                await SendPutOffAsync();
                await SendToEverySymbolAsync(call, stage[0]);
                continue;
            }

            putOff.AddRange(stage.Where(MustWait));
            var submissions = SubmissionsOf(call, stage.Where(place => !MustWait(place)), stages);
            var answers = await SendAsync(call, submissions);
            foreach (var (submission, effects) in submissions.Zip(answers))
            {
                if (effects.Length < submission.Places.Count)
                {
                    stoppedAt[submission.Symbol] = submission.Places[effects.Length];
                    putOff.AddRange(submission.Places.Skip(effects.Length));
                }
            }

            await _registration.RegisterAsync(answers, call.Cancel);
        }

        await SendPutOffAsync();

        bool MustWait(int place) => stoppedAt.Count > 0
            && stoppedAt.TryGetValue(stages.FamilyOf(commands[place].Symbol!.Value), out var stop)
            && place > stop;

        async Task SendPutOffAsync()
        {
            if (putOff.Count > 0)
            {
                await SendInStagesAsync(call, putOff.Order(), mayGoEarly: false);
                putOff.Clear();
                stoppedAt.Clear();
            }
        }
    }

    private async Task SendToEverySymbolAsync(Call call, int place)
    {
        var command = call.Commands[place].Command;
        if (command is KillSwitchCommand killSwitch)
        {
            await SendKillSwitchAsync(call, place, killSwitch);
            return;
        }

        // The clock starts a day, and each symbol hears of it from there.
        if (command is not StartDay)
        {
            await SendToEachAsync(call, place, node.Live.All);
        }

        await MoveClockAsync(command, call.Cancel);
    }

    // Series go first, because a cancel that ends an underlying's Limit State could elect the member's stops in them.
    private async Task SendKillSwitchAsync(Call call, int place, KillSwitchCommand command)
    {
        var use = Submission.RequestOf([command], call.Keys.NextOfClock());
        var symbols = await clock.NoteKillSwitchAsync(use, call.Cancel);
        var byIsSeries = symbols.ToLookup(symbol => node.Listings.Find(symbol)?.Underlying is not null);
        await SendToEachAsync(call, place, byIsSeries[true]);
        await SendToEachAsync(call, place, byIsSeries[false]);
    }

    private async Task SendToEachAsync(Call call, int place, IEnumerable<Symbol> symbols)
    {
        Command[] command = [call.Commands[place].Command];
        var submissions = symbols.Select(
            symbol => new Submission(symbol, [place], Submission.RequestOf(command, call.Keys.Next(symbol))));
        await SendAsync(call, submissions);
    }

    private async Task<Effect[][]> SendAsync(Call call, IEnumerable<Submission> submissions)
    {
        var answers = await Task.WhenAll(submissions.Select(SendOneAsync));
        Array.ForEach(answers, call.Effects.AddRange);
        return answers;

        async Task<Effect[]> SendOneAsync(Submission submission)
        {
            submission.Request.Origin = call.Origin;
            var pending = new PendingRequest(submission.Request);
            return submission.EffectsIn(
                await outboxes.SendAsync(submission.Symbol, pending, call.Cancel), node.Journal);
        }
    }

    private async Task MoveClockAsync(Command command, CancellationToken cancel)
    {
        if (command is not (StartDay or ReportOutage))
        {
            return;
        }

        var before = node.Clock.Read() ?? throw VenueUnavailableException.ClockSilent();
        var target = command is StartDay day
            ? Moment.StartOf(day.Date)
            : new Moment(before.Now.Date, ((ReportOutage)command).Until);
        var after = await clock.ChangeAsync(new ChangeClock { MoveTo = target }, cancel);
        await CatchUpAsync(after, cancel);
    }

    /// <summary>One call's commands, and the events that they have caused so far.</summary>
    private sealed record Call(
        IReadOnlyList<AddressedCommand> Commands, StageKeys Keys, Origin? Origin, CancellationToken Cancel)
    {
        public List<Effect> Effects { get; } = new(Commands.Count);
    }
}
