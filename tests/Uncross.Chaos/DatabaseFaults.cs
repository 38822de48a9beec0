namespace Uncross.Chaos;

/// <summary>Each fault starts from a primary with its standby, ends with both, and says what it did.</summary>
internal sealed class DatabaseFaults(Rig rig, Day day, History history, Random random, CancellationToken cancel)
{
    private Database Database => rig.Database;

    public async Task<string> StopPrimaryAsync()
    {
        var cleanly = random.Next(2) == 0;

        // Now and then for long enough to count as an outage of the venue.
        var seconds = random.Next(4) == 0 ? 18 : random.Next(1, 6);
        await Database.StopPrimaryAsync(cleanly);
        await Task.Delay(TimeSpan.FromSeconds(seconds), cancel);
        await Database.StartPrimaryAsync();
        var back = await day.TimeUntilTradingAsync();
        return $"PostgreSQL {Stopped(cleanly)}, and was away for {seconds} s: trading was back {back:0.0} s later";
    }

    public async Task<string> PromoteAsync()
    {
        var crashed = history.Now;
        await Database.StopPrimaryAsync(cleanly: false);
        await Database.PromoteAsync();
        await Database.AttachStandbyAsync();
        var rebuilt = (history.Now - crashed).TotalSeconds;
        var back = await day.TimeUntilTradingAsync();
        return $"the primary crashed, and its standby was promoted and had a new standby after {rebuilt:0.0} s: "
            + $"trading was back {back:0.0} s later";
    }

    // Mostly for longer than a node waits for a commit, after which a retry could find the unreplicated record.
    public async Task<string> StopStandbyAsync()
    {
        var cleanly = random.Next(2) == 0;
        var seconds = random.Next(3, 10);
        await Database.StopStandbyAsync(cleanly);
        var stopped = history.Now;
        await Task.Delay(TimeSpan.FromSeconds(seconds), cancel);
        var unreplicated = history.Acknowledgements.Where(answer => answer.When.Start > stopped).ToList();
        unreplicated.ForEach(answer => history.Complaints.Enqueue(
            $"unreplicated: {answer.Symbol}'s seq {answer.LastSeq} was acknowledged while the standby was away"));
        await Database.AttachStandbyAsync();
        var back = await day.TimeUntilTradingAsync();
        return $"the standby {Stopped(cleanly)}, and was away for {seconds} s: trading was back {back:0.0} s later";
    }

    // Until the server notices, it keeps the silent connections' locks.
    public async Task<string> SilenceAsync()
    {
        var seconds = random.Next(4);
        var count = Database.Relays.Sum(relay => relay.Silence());
        if (count == 0)
        {
            history.Complaints.Enqueue("no database connection was open, so the silence proves nothing");
        }

        var trading = day.TimeUntilTradingAsync();
        await Task.Delay(TimeSpan.FromSeconds(seconds), cancel);
        Database.Relays.ToList().ForEach(relay => relay.CloseSilentAtServer());
        var back = await trading;
        return $"{count} database connections fell silent, which the server noticed after {seconds} s: "
            + $"trading was back {back:0.0} s after the silence began";
    }

    public async Task<string> FillDiskAsync()
    {
        var seconds = random.Next(1, 5);
        var earlier = Database.CountFullDiskErrors();
        await Database.FillDiskAsync();
        await Wait.UntilAsync("a write to find no room", () => Database.CountFullDiskErrors() > earlier, cancel);
        await Task.Delay(TimeSpan.FromSeconds(seconds), cancel);
        Database.FreeDisk();
        var failed = Database.CountFullDiskErrors() - earlier;

        // PostgreSQL exits if it is the write-ahead log that finds no room.
        await Database.StartPrimaryAsync();
        await Database.AttachStandbyAsync();
        var back = await day.TimeUntilTradingAsync();
        return $"the primary's disk was full for {seconds} s, and {failed} writes failed: "
            + $"trading was back {back:0.0} s later";
    }

    private static string Stopped(bool cleanly) => cleanly ? "was stopped" : "crashed";
}
