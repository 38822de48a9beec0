using System.Globalization;
using Uncross.History;

namespace Uncross.Research.Tests;

public sealed class LobsterExportTests(SmallDay small) : IClassFixture<SmallDay>
{
    private PlayedDay Day => small.Day;

    [Fact]
    public async Task Each_kind_of_change_has_its_message_and_its_book()
    {
        await Day.RunAsync("lobster", "ACME", "--out", "acme", "--levels", "1");

        string[] Lines(string kind) =>
            File.ReadAllLines(Day.Scratch.PathOf($"acme/ACME_2017-12-01_0_86400000_{kind}_1.csv"));

        Assert.Equal(
            [
                "36000.000000000,1,1,300,199800,1 9999999999,0,199800,300",
                "36000.000000000,1,2,100,200000,-1 200000,100,199800,300",
                "36000.000000000,1,4,500,201000,-1 200000,100,199800,300",
                "36060.123456789,4,2,100,200000,-1 201000,500,199800,300",
                "36060.123456789,5,0,50,200100,-1 201000,500,199800,300",
                "36120.000000000,2,1,100,199800,1 201000,500,199800,200",
                "57600.000000000,6,-1,600,201000,-1 201000,500,199800,200",
                "57600.000000000,3,4,500,201000,-1 9999999999,0,199800,200",
                "57600.000000000,3,1,200,199800,1 9999999999,0,-9999999999,0",
            ],
            Lines("message").Zip(Lines("orderbook"), (message, book) => $"{message} {book}"));
    }

    [Fact]
    public void A_pause_has_its_three_messages()
    {
        var folder = Day.Scratch.PathOf("volt");
        var names = LobsterExport.Write(Day.Reader.Of(new Symbol("VOLT")), folder, levels: 1);

        var halts = Rows(Path.Combine(folder, names[0])).Where(row => row[1] == 7).Select(row => row[4]);

        Assert.Equal([-1, 0, 1], halts.Take(3));
    }

    [Fact]
    public void On_a_random_day_the_messages_keep_each_order_and_the_book_is_the_markets()
    {
        using var day = PlayedDay.Random(seed: 7);
        var compared = 0;
        foreach (var journal in day.Reader.Symbols())
        {
            var folder = day.Scratch.PathOf(journal.Symbol.Name);
            foreach (var pair in LobsterExport.Write(journal, folder, levels: 3).Chunk(2))
            {
                var messages = Rows(Path.Combine(folder, pair[0]));
                var books = Rows(Path.Combine(folder, pair[1]));
                var date = DateOnly.Parse(pair[0].Split('_')[1], CultureInfo.InvariantCulture);
                AssertOrdersAddUp(messages);
                for (var row = 0; row < messages.Count - 1; row += 7)
                {
                    if (messages[row][0] != messages[row + 1][0])
                    {
                        var depth = TimeTravel.At(journal, date, new TimeOfDay(messages[row][0])).Market.Depth(3);
                        Assert.Equal(RowOf(depth), books[row]);
                        compared++;
                    }
                }
            }
        }

        Assert.InRange(compared, 50, int.MaxValue);
    }

    // Without its point, a time is in nanoseconds.
    private static List<long[]> Rows(string path) =>
    [
        .. File.ReadLines(path)
            .Select(line => Array.ConvertAll(line.Replace(".", "", StringComparison.Ordinal).Split(','), long.Parse)),
    ];

    private static IEnumerable<long> RowOf(Depth depth) => Enumerable.Range(0, 3).SelectMany<int, long>(level =>
    [
        level < depth.Asks.Count ? depth.Asks[level].Price.Units : 9_999_999_999,
        depth.Asks.ElementAtOrDefault(level).Qty,
        level < depth.Bids.Count ? depth.Bids[level].Price.Units : -9_999_999_999,
        depth.Bids.ElementAtOrDefault(level).Qty,
    ]);

    private static void AssertOrdersAddUp(List<long[]> messages)
    {
        var shown = new Dictionary<long, (long Qty, long Price)>();
        foreach (var message in messages.Where(message => message[1] <= 4))
        {
            var (type, id, qty, price) = (message[1], message[2], message[3], message[4]);
            if (type == 1)
            {
                shown.Add(id, (qty, price));
                continue;
            }

            Assert.True(shown.Remove(id, out var order));
            Assert.Equal(order.Price, price);
            Assert.InRange(qty, type == 3 ? order.Qty : 1, type == 2 ? order.Qty - 1 : order.Qty);
            if (qty < order.Qty)
            {
                shown.Add(id, (order.Qty - qty, price));
            }
        }
    }
}
