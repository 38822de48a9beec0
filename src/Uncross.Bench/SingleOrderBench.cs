namespace Uncross.Bench;

/// <summary>One order in each message, over a hundred symbols, with one node on SQLite.</summary>
internal static class SingleOrderBench
{
    private const int InFlight = 1000;
    private const int WaitingSenders = 64;
    private const int WarmUps = 3;
    private const int Passes = 5;

    public static async Task RunAsync(BenchContext bench)
    {
        var python = await PythonSqlite.FindAsync(bench);
        await MeasureInFlightAsync(bench, Protocol.Fix, python);
        await MeasureInFlightAsync(bench, Protocol.Boe, python);
        await EmptyActorBench.WithHundredAsync(bench, async emptyActors =>
        {
            foreach (var protocol in Enum.GetValues<Protocol>())
            {
                await MeasureWaitingAsync(bench, protocol, emptyActors);
            }
        });
    }

    private static async Task MeasureInFlightAsync(BenchContext bench, Protocol protocol, PythonSqlite? python)
    {
        using var venue = new OrderVenue(bench, protocol);
        await venue.ReadyAsync();
        var count = bench.Size(50_000);
        await bench.RepeatAsync(WarmUps, RateAsync);
        var pythonRates = new List<double>();
        var rates = await bench.RepeatAsync(Passes, async () =>
        {
            if (python is not null)
            {
                pythonRates.Add(await python.RowsPerSecondAsync(bench.Size(200_000)));
            }

            return await RateAsync();
        });
        venue.CheckJournal();
        var name = $"{venue.Name}, {InFlight:N0} in flight";
        bench.Report(name, "orders/s", rates);
        python?.Report(name, rates, pythonRates);

        // Each pass is a new member's, because a BOE session may have only so many orders open.
        async Task<double> RateAsync()
        {
            var session = await venue.LogOnAsync();
            return count / await BenchContext.SecondsAsync(() => session.OrdersAsync(count, InFlight));
        }
    }

    private static async Task MeasureWaitingAsync(BenchContext bench, Protocol protocol, Func<Task<double>> emptyActors)
    {
        using var venue = new OrderVenue(bench, protocol);
        await venue.ReadyAsync();
        var senders = new List<Func<Task>>();
        while (senders.Count < WaitingSenders)
        {
            senders.Add(await venue.NewSenderAsync());
        }

        var each = bench.Size(300);
        await bench.RepeatAsync(2 * WarmUps, RateAsync);
        var passes = await bench.RepeatAsync(Passes, async () => (Bare: await emptyActors(), Ours: await RateAsync()));
        venue.CheckJournal();
        var name = $"{venue.Name}, {WaitingSenders} senders who wait";
        bench.Report(name, "orders/s", passes.Select(pass => pass.Ours));
        bench.Report($"{name}: the empty actor's Persist each", "commands/s", passes.Select(pass => pass.Bare));
        bench.Report($"{name}, to the empty actor", "times", passes.Select(pass => pass.Ours / pass.Bare));

        async Task<double> RateAsync() =>
            WaitingSenders * each / await BenchContext.SecondsAsync(() => Task.WhenAll(senders.Select(SendAllAsync)));

        async Task SendAllAsync(Func<Task> order)
        {
            for (var sent = 0; sent < each; sent++)
            {
                await order();
            }
        }
    }
}
