using System.Text.Json;

namespace Uncross.Conformance;

/// <summary>A trade as <c>run --events</c> writes it.</summary>
internal sealed record RunTrade(string BuyId, string SellId, int Qty, decimal Price)
{
    public static IEnumerable<RunTrade> AllIn(string path) => File.ReadLines(path)
        .Where(line => line.Contains("\"type\":\"trade\"", StringComparison.Ordinal))
        .Select(Read);

    private static RunTrade Read(string line)
    {
        var trade = JsonElement.Parse(line);
        return new RunTrade(
            trade.GetProperty("buyId").GetString()!,
            trade.GetProperty("sellId").GetString()!,
            trade.GetProperty("qty").GetInt32(),
            trade.GetProperty("price").GetDecimal());
    }
}
