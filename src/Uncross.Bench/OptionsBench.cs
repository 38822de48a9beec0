namespace Uncross.Bench;

/// <summary>Arrays that alternate between a stock and its option series, against arrays for two stocks.</summary>
internal static class OptionsBench
{
    private const int ArrayLength = 1000;
    private const int WarmUps = 5;
    private const int Passes = 5;

    private static readonly Symbol Stock = new("STOCK");
    private static readonly Symbol OtherStock = new("OTHER");
    private static readonly Symbol Series = new("SERIES");

    public static async Task RunAsync(BenchContext bench)
    {
        using var node = new ServedNode(bench, bench.PathOf("options.db"));
        await node.ReadyAsync();
        await node.ListAsync([Stock, OtherStock]);
        var listing = new ListSymbol(new Listing { Kind = SecurityKind.Option, Underlying = Stock });
        await node.SubmitAsync(ScenarioWriter.ToJsonArray([new AddressedCommand(Series, listing)]));

        var arrays = Math.Max(1, bench.Size(40));
        await bench.RepeatAsync(WarmUps, PassAsync);
        var passes = await bench.RepeatAsync(Passes, PassAsync);
        bench.Report("Arrays that alternate between two stocks", "commands/s", passes.Select(pass => pass.Stocks));
        bench.Report("Between a stock and its series", "commands/s", passes.Select(pass => pass.Family));
        bench.Report(
            "The time for the second, to the first", "times", passes.Select(pass => pass.Stocks / pass.Family));

        async Task<(double Stocks, double Family)> PassAsync() =>
            (await RateAsync(OtherStock), await RateAsync(Series));

        async Task<double> RateAsync(Symbol second)
        {
            var body = ScenarioWriter.ToJsonArray(Alternating(Stock, second));
            var answers = new List<byte[]>();
            var seconds = await BenchContext.SecondsAsync(async () =>
            {
                while (answers.Count < arrays)
                {
                    answers.Add(await node.SubmitAsync(body));
                }
            });
            BenchContext.Require(answers.TrueForAll(HasEveryEvent), "An order was not both accepted and cancelled.");
            return arrays * ArrayLength / seconds;
        }
    }

    private static bool HasEveryEvent(byte[] answer) =>
        answer.AsSpan().Count("\"accepted\""u8) == ArrayLength / 2
        && answer.AsSpan().Count("\"cancelled\""u8) == ArrayLength / 2;

    /// <summary>Each order is cancelled by its symbol's next command, so the same array can be sent again.</summary>
    private static IEnumerable<AddressedCommand> Alternating(Symbol first, Symbol second)
    {
        var terms = new OrderTerms(Side.Buy, 10) { Limit = Price.Of(99) };
        for (var number = 0; number < ArrayLength / 4; number++)
        {
            var key = new OrderKey("FIRM1", $"{number}");
            yield return new(first, new EnterOrder(key, terms));
            yield return new(second, new EnterOrder(key, terms));
            yield return new(first, new CancelOrder(key));
            yield return new(second, new CancelOrder(key));
        }
    }
}
