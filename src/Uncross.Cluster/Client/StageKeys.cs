namespace Uncross.Cluster;

/// <summary>
/// Numbers a caller's idempotency key for each stage that a symbol is in, so that the symbol does not take its second
/// stage for a repeat of the first.
/// </summary>
internal sealed class StageKeys(string? key)
{
    private readonly Dictionary<Symbol, int> _stages = [];
    private int _clockStages;

    public static string? OfFirstStage(string? key) => Numbered(key, stage: 1);

    public string? NextOfClock()
    {
        _clockStages++;
        return Numbered(key, _clockStages);
    }

    public string? Next(Symbol symbol)
    {
        var stage = _stages.GetValueOrDefault(symbol) + 1;
        _stages[symbol] = stage;
        return Numbered(key, stage);
    }

    private static string? Numbered(string? key, int stage) => key is null ? null : $"{stage}:{key}";
}
