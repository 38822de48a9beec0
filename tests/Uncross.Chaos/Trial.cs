using System.Diagnostics;

namespace Uncross.Chaos;

/// <summary>One seed, from an empty database to the verdict.</summary>
internal sealed class Trial(string root, int seed)
{
    private const int MostFaultsShown = 20;

    private readonly Random _random = new(seed);
    private readonly History _history = new();
    private readonly Stopwatch _elapsed = Stopwatch.StartNew();
    private long _soaked;

    public bool IsShort { get; init; }

    public TimeSpan Soak { get; init; }

    /// <summary>Whether this process is root in a network namespace made for it, where it may set firewall rules.</summary>
    public bool HasOwnNetwork { get; init; }

    public async Task<int> RunAsync(CancellationToken cancel)
    {
        var rig = new Rig(root, HasOwnNetwork);
        List<string> faults;
        await using (rig)
        {
            try
            {
                await rig.StartAsync(Day.Listings, cancel);
                await TradeAsync(rig, cancel);
                faults = await CheckAsync(rig);
            }
            catch (Exception error) when (error is TimeoutException or OperationCanceledException or InvalidOperationException)
            {
                faults = [error.Message];
            }
        }

        faults.Take(MostFaultsShown).ToList().ForEach(Say);
        if (faults.Count > 0)
        {
            Say($"Seed {seed} FAILED with {faults.Count} faults. The logs and the database are in {rig.Folder}.");
            return 1;
        }

        Directory.Delete(rig.Folder, recursive: true);
        var acknowledged = _history.Sent.Count(sent => sent.Value);
        Say(Soak > TimeSpan.Zero
            ? $"Seed {seed} passed: no node was downed, and the journal holds."
            : $"Seed {seed} passed: {acknowledged:N0} commands acknowledged, none lost or doubled. "
                + $"Fills over FIX: {_history.Fills.Values.Sum(fills => fills.Count):N0}. Unasked exits: {rig.Revived}.");
        return 0;
    }

    private List<IClient> Clients(Rig rig)
    {
        if (Soak > TimeSpan.Zero)
        {
            return [.. Firms(1, 8).Select(firm => new Trader(rig, firm, Day.Traded, NewRandom(), 1000, TimeSpan.Zero))];
        }

        return
        [
            .. Firms(1, 4).Select(firm => new Trader(rig, firm, Day.Traded, NewRandom(), 8, TimeSpan.FromMilliseconds(50))),
            .. Firms(5, 2).Select(firm => new FixTrader(rig, firm, Day.Traded, NewRandom())),
            .. Day.Traded.TakeLast(3).Select(symbol => new Watcher(rig, symbol, NewRandom())),
        ];

        Random NewRandom() => new(_random.Next());

        static IEnumerable<string> Firms(int first, int count) => Enumerable.Range(first, count).Select(number => $"FIRM{number}");
    }

    private async Task TradeAsync(Rig rig, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var day = new Day(rig, _history, _random, cancel);
        await day.BeginAsync();
        var clients = Task.WhenAll(
            Clients(rig).Select(client => Task.Run(() => client.RunAsync(_history, stop.Token), CancellationToken.None)));
        try
        {
            foreach (var (bell, atBell, afterwards) in Schedule(new Faults(rig, _history, _random, cancel), cancel))
            {
                await day.ApproachAsync(bell);
                await Task.Delay(_random.Next(2000), cancel);
                foreach (var fault in atBell.Concat(afterwards))
                {
                    Say($"{(atBell.Contains(fault) ? "across" : "after ")} {bell:HH:mm}  {await fault()}");
                    await rig.HealAsync(cancel);
                }
            }

            await day.EndAsync();
        }
        finally
        {
            await stop.CancelAsync();
            await clients;
        }
    }

    // A node dies at each bell, the clock's at 16:00 at least. The other faults fall between the bells.
    private IEnumerable<(TimeOnly Bell, Func<Task<string>>[] AtBell, Func<Task<string>>[] Afterwards)> Schedule(
        Faults faults, CancellationToken cancel)
    {
        if (Soak > TimeSpan.Zero)
        {
            Func<Task<string>>[] none = [];
            Func<Task<string>>[] soak = [() => SoakAsync(cancel)];
            return Day.Bells.Select(bell => (bell, none, bell == Day.Bells[0] ? soak : none));
        }

        Func<Task<string>>[] others =
            [faults.FreezeAsync, faults.StopPostgresAsync, faults.JoinAsync, faults.RollAsync, faults.KillAllAsync];
        if (!HasOwnNetwork)
        {
            Say("The network partition is left out: it needs root, a network namespace and nftables.");
        }

        var placed = others.Concat(HasOwnNetwork ? [faults.PartitionAsync] : []).OrderBy(_ => _random.Next())
            .Take(IsShort ? 1 : int.MaxValue)
            .ToLookup(_ => Day.Bells[_random.Next(Day.Bells.Count - 1)]);
        return [.. Day.Bells.Select(bell => (bell, KillAt(bell, _random.Next(3)), placed[bell].ToArray()))];

        Func<Task<string>>[] KillAt(TimeOnly bell, int draw) =>
            bell == Day.Bells[^1] ? [() => faults.KillAsync(theClock: true)] : IsShort ? [] : [() => faults.KillAsync(theClock: draw == 0)];
    }

    // The history of so many commands would not fit in memory, so it is counted and dropped.
    private async Task<string> SoakAsync(CancellationToken cancel)
    {
        for (var began = _elapsed.Elapsed; _elapsed.Elapsed - began < Soak; _history.Seen.Clear())
        {
            await Task.Delay(TimeSpan.FromSeconds(1), cancel);
            _soaked += _history.Sent.Count(sent => sent.Value && _history.Sent.TryRemove(sent));
        }

        return $"full load for {Soak.TotalSeconds:0} s: {_soaked / Soak.TotalSeconds:N0} commands a second";
    }

    private async Task<List<string>> CheckAsync(Rig rig)
    {
        List<string> faults = Soak == TimeSpan.Zero ? await CheckHistoryAsync(rig)
            : rig.Revived > 0 ? [$"load alone downed {rig.Revived} nodes"]
            : [.. _history.Complaints];
        var audit = await rig.ReadJournalAsync("audit");
        return audit.IsDone ? faults : [.. faults, .. File.ReadLines(audit.Output).Select(line => $"audit: {line}")];
    }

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
            .. Checker.Faults(_history, File.ReadLines(events.Output), Day.Milestones),
            .. FillChecker.Faults(_history, File.ReadLines(events.Output)),
        ];
    }

    private void Say(string news) => Console.WriteLine($"{_elapsed.Elapsed:mm\\:ss}  {news}");
}
