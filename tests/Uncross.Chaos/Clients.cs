namespace Uncross.Chaos;

/// <summary>Who uses the venue during a trial.</summary>
internal sealed class Clients(Rig rig, Day day, Random random, bool isSoak)
{
    public static List<string> Firms(int first, int count) =>
        [.. Enumerable.Range(first, count).Select(number => $"FIRM{number}")];

    public List<IClient> Traders()
    {
        if (isSoak)
        {
            return [.. Firms(1, 8).Select(firm => new Trader(rig, firm, Day.Traded, NewRandom(), 1000, TimeSpan.Zero))];
        }

        List<string> traded = [.. Day.Traded, .. day.BusyUnderlyings.Select(underlying => underlying.Series)];
        var pause = TimeSpan.FromMilliseconds(50);
        return
        [
            .. Firms(1, 4).Select(firm => new Trader(rig, firm, traded, NewRandom(), 8, pause)),
            .. Firms(5, 2).Select(firm => new FixTrader(rig, firm, traded, NewRandom())),
            new BoeTrader(rig, "BOE1", mostInFlight: 1, NewRandom()),
            new BoeTrader(rig, "BOE2", mostInFlight: 5, NewRandom()),
            .. Day.Traded.TakeLast(3).Select(symbol => new Watcher(rig, symbol, NewRandom())),
        ];
    }

    public List<IClient> Readers()
    {
        if (isSoak)
        {
            return [];
        }

        List<string> books = [.. day.BusyUnderlyings.Select(underlying => underlying.Symbol)];
        List<string> symbols = [.. Day.Traded, .. books, .. day.BusyUnderlyings.Select(busy => busy.Series)];
        return
        [
            .. day.BusyUnderlyings.Select(underlying => new Halter(rig, underlying, NewRandom())),
            .. Enumerable.Range(0, 3).Select(_ => new Reader(rig, books, symbols, NewRandom())),
            new KillSwitchUser(rig, Firms(1, 6), NewRandom()),
        ];
    }

    /// <summary>One of a member that trades over HTTP, and one of a member that trades over FIX.</summary>
    public List<IClient> DropCopies() =>
        isSoak ? [] : [.. Firms(4, 2).Select(firm => new DropCopyReader(rig, firm, NewRandom()))];

    private Random NewRandom() => new(random.Next());
}
