using System.CommandLine;

namespace Uncross.Cli;

internal static class ExplainCommand
{
    private static readonly TradeKind[] Auctions =
        [.. Enum.GetValues<TradeKind>().Except([TradeKind.Continuous, TradeKind.Cross])];

    private static string AuctionNames => string.Join(", ", Auctions.Select(Keywords<TradeKind>.NameOf));

    public static Command Create()
    {
        var symbol = Flags.SymbolArgument();
        var db = Flags.Db();
        var auction = Flags.Parsed<TradeKind?>(
            "--auction", "KIND", $"The kind of auction: {AuctionNames}.", text => ReadAuction(text));
        var number = new Option<int?>("--number")
        {
            Description = "Only the day's Nth auction of that kind, from 1.",
            HelpName = "N",
        };
        var order = new Option<string>("--order")
        {
            Description = "An order's id, under any of its replaces.",
            HelpName = "ID",
        };
        var member = new Option<string>("--member")
        {
            Description = "Whose order, if several members used the id.",
            HelpName = "MEMBER",
        };
        var date = Flags.Date(
            "--date", "The day. The default is the last with such an auction, or for an order every day.");
        var json = Flags.Json();
        var all = Flags.AllRows();
        var command = new Command(
            "explain", "Says why an auction printed where it did, or why an order did or did not trade.")
        {
            symbol, db, auction, number, order, member, date, json, all,
        };

        command.SetAction(parsed =>
        {
            var hasAuction = parsed.GetValue(auction) is not null;
            var hasOrder = parsed.GetValue(order) is not null;
            if (hasAuction == hasOrder)
            {
                throw new UsageException("Give either --auction KIND or --order ID.");
            }

            if (parsed.GetResult(hasAuction ? member : number) is not null)
            {
                throw new UsageException("--number goes with --auction, and --member with --order.");
            }

            using var database = JournalDatabase.Open(parsed.GetRequiredValue(db), JournalAccess.Read);
            var journal = new JournalReader(database).Named(parsed.GetRequiredValue(symbol));
            using var page = new OutputPage(parsed.GetValue(all));
            if (parsed.GetValue(auction) is { } kind)
            {
                var stories = AuctionStory.OfKind(journal, kind, parsed.GetValue(date));
                Write(page, Chosen(stories, parsed.GetValue(number)), parsed.GetValue(json));
            }
            else
            {
                var lives = OrderSearch.Find(
                    journal, parsed.GetRequiredValue(order), parsed.GetValue(member), parsed.GetValue(date));
                Write(page, journal.Symbol, lives, parsed.GetValue(json));
            }
        });
        return command.WithExamples(
            "uncross explain ACME --auction close --db day.db", "uncross explain ACME --order a4 --db day.db");
    }

    private static TradeKind ReadAuction(string text) =>
        Enum.TryParse<TradeKind>(text, ignoreCase: true, out var kind) && text.All(char.IsLetter)
        && Auctions.Contains(kind)
            ? kind
            : throw new FormatException($"{Spelling.Quote(text)} is not one of {AuctionNames}");

    private static List<AuctionStory> Chosen(List<AuctionStory> stories, int? number) => number switch
    {
        null => stories,
        >= 1 when number <= stories.Count => [stories[number.Value - 1]],
        _ => throw new UsageException(
            $"--number: that day has {Words.Count(stories.Count, "such auction")}, "
            + $"at {string.Join(", ", stories.Select(story => story.Last.At.Time))}."),
    };

    private static void Write(OutputPage page, List<AuctionStory> stories, bool asJson)
    {
        if (asJson)
        {
            // The answer is one object however many auctions there are, so that a script reads it the same way.
            var earlier = stories[..^1].Select(story => new AuctionView(story));
            page.Json(new AuctionView(stories[^1]) { Earlier = earlier });
        }
        else
        {
            stories.ForEach(story => AuctionText.Write(page, story));
        }
    }

    private static void Write(OutputPage page, Symbol symbol, List<OrderLife> lives, bool asJson)
    {
        if (asJson)
        {
            page.Json(View(symbol, lives[^1], lives[..^1]));
            return;
        }

        foreach (var life in lives)
        {
            page.Paragraph($"{symbol}, order {life.Order}");
            page.Table(["Date", "Time", ">Seq", "What happened"], life.Lines,
                line => [$"{line.At.Date:O}", $"{line.At.Time}", $"{line.At.Seq}", line.Text]);
            page.Paragraph(life.Verdict);
        }
    }

    private static object View(Symbol symbol, OrderLife life, List<OrderLife>? earlier = null) => new
    {
        Symbol = symbol,
        life.Order.Member,
        life.Order.Id,
        life.Filled,
        life.Open,
        Why = life.Verdict,
        Steps = life.Lines.Select(line => new { line.At.Date, line.At.Time, line.At.Seq, line.Text }),
        Earlier = earlier?.Select(other => View(symbol, other)),
    };
}
