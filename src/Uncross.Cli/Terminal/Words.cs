namespace Uncross.Cli;

/// <summary>Small phrases that several commands print.</summary>
internal static class Words
{
    private const int MostNamed = 10;

    public static string Count(long count, string thing) => count == 1 ? $"1 {thing}" : $"{count:N0} {thing}s";

    public static string PriceOrDash(Price? price) => price?.ToString() ?? "-";

    /// <summary>Lists the first few names, and counts the rest.</summary>
    public static string ShortList(IReadOnlyList<string> names) => names.Count switch
    {
        0 => "none",
        <= MostNamed => string.Join(", ", names),
        _ => $"{string.Join(", ", names.Take(MostNamed))} and {names.Count - MostNamed:N0} more",
    };
}
