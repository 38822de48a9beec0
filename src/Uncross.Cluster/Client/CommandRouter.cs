using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>
/// Takes a caller's commands to their symbols, stage by stage, and gathers the events in the order of the commands.
/// </summary>
internal sealed class CommandRouter(NodeServices node, RetryingSender sender, Outboxes outboxes, ClockControl clock)
{
    public RecordedListings Recorded => new(node, this);

    public async Task<Outcome> SubmitAsync(
        IReadOnlyList<AddressedCommand> commands, string? key, Origin? origin, CancellationToken cancel)
    {
        if (FirstUnlisted(commands) is not null || commands.Any(NeedsEveryListing))
        {
            // Another node may have listed a symbol a moment ago.
            await clock.RefreshListingsAsync(cancel);
            Check(commands);
        }

        var effects = new List<Effect>(commands.Count);
        var keys = new StageKeys(key);
        foreach (var stage in DispatchStages.Of(commands, node.Listings))
        {
            if (commands[stage[0]] is { Symbol: null, Command: KillSwitchCommand killSwitch })
            {
                effects.AddRange(await SendToEverySymbolAsync(killSwitch, stage, keys, origin, cancel));
                continue;
            }

            var submissions = SubmissionsOf(commands, stage, keys);
            var answers = await Task.WhenAll(submissions.Select(submission => SendAsync(submission, origin, cancel)));
            Array.ForEach(answers, effects.AddRange);

            var newlyListed = submissions.FindAll(submission => !node.Listings.Contains(submission.Symbol));
            if (newlyListed.Count > 0)
            {
                await RegisterAsync(newlyListed.Select(submission => submission.Symbol), cancel);
            }

            await MoveClockAsync(commands[stage[0]].Command, cancel);
        }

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

    // The symbol lists itself before the clock hears of it. A crash in between leaves a listing that nobody was told
    // of.
    public async Task RegisterAsync(IEnumerable<Symbol> symbols, CancellationToken cancel)
    {
        var version = node.Clock.Version;
        var questions = symbols.Select(
            symbol => new ToSymbol { Symbol = symbol.Name, ClockVersion = version, Query = new() { Status = true } });
        var views = await Task.WhenAll(questions.Select(question => sender.AskAsync<View>(question, cancel)));
        var waiting = views.Select(ViewJson.Unpack<SymbolStatus>).OfType<SymbolStatus>().ToList();
        var given = new List<CancelAll>();
        while (true)
        {
            var listed = waiting.Select(status => Inputs.Listed(status.Symbol, status.Listing));
            await clock.RegisterAsync(listed, given, cancel);
            waiting.RemoveAll(status => node.Listings.Contains(status.Symbol));
            if (waiting.Count == 0)
            {
                return;
            }

            // No node sends a symbol an order before the clock has it, so the lock-outs are there first.
            var standing = await clock.StandingLockOutsAsync(cancel);
            var changes = ChangesBetween(given, standing);
            if (changes.Count > 0)
            {
                var submissions = waiting.Select(status => Submission.Of(status.Symbol, [], changes, null));
                await Task.WhenAll(submissions.Select(submission => SendAsync(submission, origin: null, cancel)));
            }

            given = standing;
        }
    }

    private static bool NeedsEveryListing(AddressedCommand command) =>
        command.Symbol is null || command.Command is ListSymbol;

    private static List<Command> ChangesBetween(List<CancelAll> given, List<CancelAll> standing)
    {
        var lifted = given.Except(standing).ToList();
        var unlocked = lifted.Select(lockOut => lockOut.Member).ToHashSet();
        var kept = given.Where(lockOut => !unlocked.Contains(lockOut.Member));
        return [.. lifted.Select(lockOut => new Unlock(lockOut.Member) { By = lockOut.By }), .. standing.Except(kept)];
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

    private List<Submission> SubmissionsOf(IReadOnlyList<AddressedCommand> commands, List<int> stage, StageKeys keys)
    {
        var first = commands[stage[0]];
        if (first.Command is StartDay)
        {
            // The clock starts a day, and each symbol hears of it from there.
            return [];
        }

        if (first.Symbol is null)
        {
            return
            [
                .. node.Live.All.Select(symbol => Submission.Of(symbol, stage, [first.Command], keys.Next(symbol))),
            ];
        }

        var submissions = new List<Submission>();
        foreach (var places in stage.GroupBy(place => commands[place].Symbol!.Value))
        {
            var request = Submission.RequestOf([.. places.Select(place => commands[place])], keys.Next(places.Key));
            submissions.Add(new Submission(places.Key, [.. places], request));
        }

        return submissions;
    }

    // Series go first, because a cancel that ends an underlying's Limit State could elect the member's stops in them.
    private async Task<List<Effect>> SendToEverySymbolAsync(
        KillSwitchCommand command, List<int> stage, StageKeys keys, Origin? origin, CancellationToken cancel)
    {
        var symbols = await clock.NoteKillSwitchAsync(Submission.RequestOf([command], keys.NextOfClock()), cancel);
        var byIsSeries = symbols.ToLookup(symbol => node.Listings.Find(symbol)?.Underlying is not null);
        var effects = new List<Effect>();
        foreach (var some in new[] { byIsSeries[true], byIsSeries[false] })
        {
            var submissions = some.Select(symbol => Submission.Of(symbol, stage, [command], keys.Next(symbol)));
            var answers = await Task.WhenAll(submissions.Select(submission => SendAsync(submission, origin, cancel)));
            Array.ForEach(answers, effects.AddRange);
        }

        return effects;
    }

    private async Task<Effect[]> SendAsync(Submission submission, Origin? origin, CancellationToken cancel)
    {
        submission.Request.Origin = origin;
        var answer = await outboxes.SendAsync(submission.Symbol, new PendingRequest(submission.Request), cancel);
        return submission.EffectsIn(answer, node.Journal);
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
}
