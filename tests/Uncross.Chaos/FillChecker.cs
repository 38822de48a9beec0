using System.Globalization;
using System.Text.Json;

namespace Uncross.Chaos;

internal readonly record struct Fill(string Symbol, string Id, long Qty, decimal Price)
{
    public static Fill In(FixMessage report) =>
        new(report[55]!, report[11]!, report.Number(32), decimal.Parse(report[31]!, CultureInfo.InvariantCulture));
}

/// <summary>Holds each session's fills against the journal's trades, one for one.</summary>
internal static class FillChecker
{
    public static IEnumerable<string> Faults(History history, IEnumerable<string> journal)
    {
        var traded = journal.Select(line => JsonElement.Parse(line)).Where(happened => happened.Text("type") == "trade")
            .SelectMany(trade => new[] { SideOf(trade, "buy"), SideOf(trade, "sell") })
            .ToLookup(side => side.Member, side => side.Fill);
        foreach (var (member, fills) in history.Fills)
        {
            var told = fills.CountBy(fill => fill).ToDictionary();
            var stored = traded[member.Split(' ')[0]].CountBy(fill => fill).ToDictionary();
            if (stored.Count == 0)
            {
                yield return $"{member} never traded, so its fills prove nothing";
            }

            foreach (var fill in stored.Keys.Union(told.Keys)
                .Where(fill => told.GetValueOrDefault(fill) != stored.GetValueOrDefault(fill)))
            {
                yield return $"{member}'s {fill}: {told.GetValueOrDefault(fill)} reported, "
                    + $"{stored.GetValueOrDefault(fill)} in the journal";
            }
        }
    }

    private static (string? Member, Fill Fill) SideOf(JsonElement trade, string side)
    {
        var (qty, price) = (trade.GetProperty("qty").GetInt64(), trade.GetProperty("price").GetDecimal());
        return (trade.Text($"{side}Member"), new Fill(trade.Text("symbol")!, trade.Text($"{side}Id")!, qty, price));
    }
}
