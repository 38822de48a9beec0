namespace Uncross.Chaos;

/// <summary>Reads books, statuses and events, each time on any node.</summary>
/// <param name="books">Symbols whose books only grow.</param>
/// <param name="symbols">Those whose status and events it reads.</param>
internal sealed class Reader(Rig rig, IReadOnlyList<string> books, IReadOnlyList<string> symbols, Random random)
    : IClient
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly Dictionary<string, long> _lastSeqs = [];

    public async Task RunAsync(History history, CancellationToken stop)
    {
        var recorder = new Recorder(history, rig, random, stop);
        while (!stop.IsCancellationRequested)
        {
            await (random.Next(3) switch
            {
                0 => recorder.ReadBookAsync(AnyOf(books)),
                1 => recorder.ReadStatusAsync(AnyOf(symbols)),
                _ => ReadNewEventsAsync(recorder, AnyOf(symbols)),
            });
            await Task.Delay(Pause, CancellationToken.None);
        }
    }

    private string AnyOf(IReadOnlyList<string> choices) => choices[random.Next(choices.Count)];

    private async Task ReadNewEventsAsync(Recorder recorder, string symbol)
    {
        if (await recorder.ReadEventsAsync(symbol, _lastSeqs.GetValueOrDefault(symbol, 1)) is { Seqs: [.., var last] })
        {
            _lastSeqs[symbol] = last;
        }
    }
}
