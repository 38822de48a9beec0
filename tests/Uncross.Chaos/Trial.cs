namespace Uncross.Chaos;

/// <summary>One seed, from an empty database to the verdict.</summary>
internal sealed class Trial(string root, int seed)
{
    private const int MostFaultsShown = 20;

    private readonly Random _random = new(seed);
    private readonly History _history = new();
    private long _soaked;

    public bool IsShort { get; init; }

    /// <summary>The only faults to play, unless there are none.</summary>
    public IReadOnlyList<Fault> Chosen { get; init; } = [];

    public TimeSpan Soak { get; init; }

    /// <summary>
    /// Whether this process is root in a network namespace made for it, where it may set firewall rules.
    /// </summary>
    public bool HasOwnNetwork { get; init; }

    /// <summary>Whether it is root in a mount namespace made for it, where it may mount a disk.</summary>
    public bool HasOwnMounts { get; init; }

    private bool IsSoak => Soak > TimeSpan.Zero;

    public async Task<int> RunAsync(CancellationToken cancel)
    {
        if (Chosen.Select(Obstacle).OfType<string>().FirstOrDefault() is { } obstacle)
        {
            await Console.Error.WriteLineAsync(obstacle);
            return 2;
        }

        var stages = Stages();
        var rig = new Rig(root, [.. stages.SelectMany(stage => stage.After)]);
        var faults = await PlayAndCheckAsync(rig, stages, cancel);
        faults.Take(MostFaultsShown).ToList().ForEach(Say);
        if (faults.Count > 0)
        {
            Say($"Seed {seed} FAILED with {faults.Count} faults. Unasked exits: {rig.Revived}. "
                + $"The logs and the database are in {rig.Folder}.");
            return 1;
        }

        Directory.Delete(rig.Folder, recursive: true);
        var acknowledged = _history.Sent.Count(sent => sent.Value);
        Say(IsSoak
            ? $"Seed {seed} passed: no node was downed, and the journal holds."
            : $"Seed {seed} passed: {acknowledged:N0} commands acknowledged, none lost or doubled. "
                + $"Reads: {_history.Reads.Count:N0}, none stale. Halts: {_history.Halts.Count:N0}, all kept. "
                + $"Lock-outs: {_history.TriedWhileLockedOut.Count:N0}, all kept. "
                + $"Fills over FIX and BOE: {_history.Fills.Values.Sum(fills => fills.Count):N0}. "
                + $"Unasked exits: {rig.Revived}.");
        return 0;
    }

    private string? Obstacle(Fault fault) => fault switch
    {
        Fault.Partition when !HasOwnNetwork =>
            "The network partition is left out: it needs root, a network namespace and nftables.",
        Fault.Disk when !HasOwnMounts => "The full disk is left out: it needs root and a mount namespace.",
        _ => null,
    };

    private List<Stage> Stages()
    {
        if (IsSoak || Chosen.Count > 0)
        {
            return Schedule.Only(Chosen, _random);
        }

        var all = Enum.GetValues<Fault>();
        all.Select(Obstacle).OfType<string>().ToList().ForEach(Say);
        var possible = all.Where(fault => Obstacle(fault) is null);
        return IsShort ? Schedule.Short(possible, _random) : Schedule.Full(possible, _random);
    }

    private async Task<List<string>> PlayAndCheckAsync(Rig rig, List<Stage> stages, CancellationToken cancel)
    {
        // Requests that are still being retried after a failure end with it.
        using var end = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        try
        {
            var day = new Day(rig, _history, _random, end.Token);
            var clients = new Clients(rig, day, _random, IsSoak);
            await rig.StartAsync(day.Listings, end.Token);
            await WithClientsAsync(
                clients.DropCopies(), () => TradeAsync(rig, day, clients, stages, end.Token), end.Token);
            await ReadMembersAsync(rig, end.Token);
            await day.EndAsync();
            return await CheckAsync(rig);
        }
        catch (Exception error)
            when (error is TimeoutException or OperationCanceledException or InvalidOperationException)
        {
            return [error.Message, .. _history.Complaints];
        }
        finally
        {
            await end.CancelAsync();
            await rig.DisposeAsync();
        }
    }

    private async Task TradeAsync(Rig rig, Day day, Clients clients, List<Stage> stages, CancellationToken cancel)
    {
        await day.BeginAsync();
        await WithClientsAsync(clients.Traders(), async () =>
        {
            // The readers stop before the evening, when the bids expire and a book no longer tells its age.
            await WithClientsAsync(clients.Readers(), () => PlayStagesAsync(rig, day, stages, cancel), cancel);
            await day.CloseAsync();
        }, cancel);
    }

    private async Task ReadMembersAsync(Rig rig, CancellationToken cancel)
    {
        foreach (var member in IsSoak ? [] : Clients.Firms(1, 6))
        {
            foreach (var node in rig.Three)
            {
                var orders = await ReadAsync(node, $"{member}/orders");
                var positions = await ReadAsync(node, $"{member}/positions");
                _history.MemberReads.Enqueue(new MemberRead(node.Number, member, orders, positions));
            }
        }

        async Task<string> ReadAsync(NodeProcess node, string route)
        {
            HttpAnswer? answer = null;
            await Wait.UntilAsync($"node {node.Number} to answer {route}", async () =>
            {
                await rig.HealAsync(cancel);
                answer = await rig.SendAsync(node, new HttpCall($"/v1/members/{route}?limit=100000"));
                return answer.Status == System.Net.HttpStatusCode.OK;
            }, cancel);
            return answer!.Body;
        }
    }

    private async Task WithClientsAsync(List<IClient> clients, Func<Task> work, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var running = clients.ConvertAll(
            client => Task.Run(() => client.RunAsync(_history, stop.Token), CancellationToken.None));
        try
        {
            await work();
        }
        finally
        {
            await stop.CancelAsync();
        }

        // Not after a failure: the clients of a broken venue take minutes to end, and the rig must be stopped.
        await Task.WhenAll(running);
    }

    private async Task PlayStagesAsync(Rig rig, Day day, List<Stage> stages, CancellationToken cancel)
    {
        foreach (var (bell, across, after) in stages)
        {
            await day.ApproachAsync(bell);
            await Task.Delay(_random.Next(2000), cancel);
            await PlayAllAsync(across, $"across {bell:HH:mm}");
            await PlayAllAsync(after, $"after  {bell:HH:mm}");
            if (IsSoak && bell == Day.Bells[0])
            {
                Say(await SoakAsync(cancel));
                await rig.HealAsync(cancel);
            }
        }

        async Task PlayAllAsync(IEnumerable<Fault> faults, string when)
        {
            foreach (var fault in faults)
            {
                var revived = rig.Revived;
                Say($"{when}  {await PlayAsync(fault, rig, day, cancel)}");
                await rig.HealAsync(cancel);
                if (rig.Revived > revived)
                {
                    Say($"{when}  unasked exits in that fault: {rig.Revived - revived}");
                }
            }
        }
    }

    private Task<string> PlayAsync(Fault fault, Rig rig, Day day, CancellationToken cancel)
    {
        var nodes = new NodeFaults(rig, _history, _random, cancel);
        var database = new DatabaseFaults(rig, day, _history, _random, cancel);
        return fault switch
        {
            Fault.Kill => nodes.KillAsync(theClock: false),
            Fault.KillClock => nodes.KillAsync(theClock: true),
            Fault.KillAll => nodes.KillAllAsync(),
            Fault.Freeze => nodes.FreezeAsync(),
            Fault.Wake => new WakeFault(rig, day, _history, _random, cancel).PlayAsync(),
            Fault.Partition => nodes.PartitionAsync(),
            Fault.Join => nodes.JoinAsync(),
            Fault.Roll => nodes.RollAsync(),
            Fault.Database => database.StopPrimaryAsync(),
            Fault.Promotion => database.PromoteAsync(),
            Fault.Standby => database.StopStandbyAsync(),
            Fault.Silence => database.SilenceAsync(),
            Fault.Disk => database.FillDiskAsync(),
            _ => throw new ArgumentOutOfRangeException(nameof(fault)),
        };
    }

    // The history of so many commands would not fit in memory, so it is counted and dropped.
    private async Task<string> SoakAsync(CancellationToken cancel)
    {
        var began = _history.Now;
        while (_history.Now - began < Soak)
        {
            await Task.Delay(TimeSpan.FromSeconds(1), cancel);
            _soaked += _history.Sent.Count(sent => sent.Value && _history.Sent.TryRemove(sent));
            _history.Seen.Clear();
            _history.Acknowledgements.Clear();
        }

        return $"full load for {Soak.TotalSeconds:0} s: {_soaked / Soak.TotalSeconds:N0} commands a second";
    }

    private async Task<List<string>> CheckAsync(Rig rig)
    {
        var faults = IsSoak ? CheckSoak(rig) : await CheckHistoryAsync(rig);
        var audit = await rig.ReadJournalAsync("audit");
        return audit.IsDone ? faults : [.. faults, .. File.ReadLines(audit.Output).Select(line => $"audit: {line}")];
    }

    private List<string> CheckSoak(Rig rig) =>
        rig.Revived > 0 ? [$"load alone downed {rig.Revived} nodes"] : [.. _history.Complaints];

    private async Task<List<string>> CheckHistoryAsync(Rig rig)
    {
        var events = await rig.ReadJournalAsync("events");
        if (!events.IsDone)
        {
            return [$"events failed: see {events.Output}"];
        }

        // Each checker reads the file afresh, since it may not fit in memory.
        return
        [
            .. ReadChecker.Faults(_history, File.ReadLines(events.Output)),
            .. HaltChecker.Faults(_history, File.ReadLines(events.Output)),
            .. Checker.Faults(_history, File.ReadLines(events.Output), Day.Milestones),
            .. FillChecker.Faults(_history, File.ReadLines(events.Output)),
            .. MemberChecker.Faults(_history, File.ReadLines(events.Output)),
        ];
    }

    private void Say(string news) => Console.WriteLine($"{_history.Now:mm\\:ss}  {news}");
}
