using System.Globalization;
using Uncross.Research;

namespace Uncross.Cli;

internal static class WhatIfText
{
    public static void Write(OutputPage page, WhatIfReport report)
    {
        var decided = $"Decided again: {Words.ShortList(report.Symbols)}.";
        if (report.FirstDifference is not { } first)
        {
            page.Paragraph(decided, "Every event is the same.");
            return;
        }

        page.Paragraph(decided, report.Caveat);
        page.Paragraph(
            $"The days part in {first.Symbol} on {first.Date:O} at {first.Time}.",
            $"Was: {first.Was?.ToString() ?? "no more events"}",
            $"Now: {first.Now?.ToString() ?? "no more events"}");
        page.Table(["Symbol", "Date", "Auction", "Was", "Now"], report.Auctions, Cells, "Auctions that change");
        page.Table(
            ["Symbol", "Date", "Price", ">Was", ">Now"], report.OfficialPrices, Cells, "Official prices that change");
        page.Table(["Symbol", "Date", "Halt", "Was", "Now"], report.Halts, Cells, "Halts that change");
        page.Table(
            ["Symbol", "Date", "Member", ">Bought", ">Sold", ">Cash"],
            report.Fills,
            Cells,
            "Changes in members' fills");
        if (report is { Auctions: [], OfficialPrices: [], Halts: [], Fills: [] })
        {
            page.Paragraph("The auctions, the official prices, the halts and every member's fills stay the same.");
        }
    }

    private static string[] Cells(AuctionChange change) =>
        [change.Symbol, $"{change.Date:O}", Keywords<TradeKind>.NameOf(change.Kind), Of(change.Was), Of(change.Now)];

    private static string[] Cells(OfficialPriceChange change) =>
    [
        change.Symbol, $"{change.Date:O}", Keywords<OfficialKind>.NameOf(change.Kind),
        Words.PriceOrDash(change.Was), Words.PriceOrDash(change.Now),
    ];

    private static string[] Cells(HaltChange change) =>
    [
        change.Symbol, $"{change.Date:O}", Keywords<HaltEdge>.NameOf(change.Kind),
        change.Was?.ToString() ?? "-", change.Now?.ToString() ?? "-",
    ];

    private static string[] Cells(FillsChange change) =>
    [
        change.Symbol, $"{change.Date:O}", change.Member,
        Signed(change.Bought, "#,0"), Signed(change.Sold, "#,0"), Signed(change.Cash, "#,0.00##"),
    ];

    private static string Of(AuctionPrint print) => print switch
    {
        { Time: null } => "not held",
        { Price: null } => $"no trade ({print.Time})",
        _ => $"{print.Qty:N0} at {print.Price} ({print.Time})",
    };

    private static string Signed(decimal change, string format) =>
        change.ToString($"+{format};-{format};0", CultureInfo.InvariantCulture);
}
