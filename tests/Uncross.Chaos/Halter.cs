namespace Uncross.Chaos;

/// <summary>Halts and resumes an underlying over and over, bids for it, and tries its series in both states.</summary>
internal sealed class Halter(Rig rig, Underlying underlying, Random random) : IClient
{
    public async Task RunAsync(History history, CancellationToken stop)
    {
        var recorder = new Recorder(history, rig, random, stop);
        while (!stop.IsCancellationRequested)
        {
            await underlying.HaltAsync(recorder);
            await TradeAndReadAsync(recorder);
            await underlying.ResumeAsync(recorder);
            await TradeAndReadAsync(recorder);
        }
    }

    // A read straight after an acknowledgement, mostly on another node, is the likeliest to be stale.
    private async Task TradeAndReadAsync(Recorder recorder)
    {
        Func<Task>[] steps =
        [
            () => underlying.CrossSeriesAsync(recorder),
            () => recorder.ReadStatusAsync(underlying.Series),
            () => recorder.ReadStatusAsync(underlying.Symbol),
        ];
        random.Shuffle(steps);
        foreach (var step in steps)
        {
            await step();
        }

        await underlying.BidAsync(recorder);
        await recorder.ReadBookAsync(underlying.Symbol);
        await Task.Delay(random.Next(400), CancellationToken.None);
    }
}
