using System.Globalization;
using System.Text;

namespace Uncross.Formats.Tests;

/// <summary>
/// Damaged files are read or refused as bad input, never anything else. <c>UNCROSS_FUZZ_ROUNDS</c> makes the search
/// longer.
/// </summary>
public class FuzzTests
{
    private const string Csv = """
        title
        type;date;time;symbol;previousClose;id;side;qty;price
        day;1 Dec 2017
        list;;;A;"1.020,5"
        order;;9:30 AM;A;;1;B;100;$2

        """;

    private static readonly int Rounds =
        int.Parse(Environment.GetEnvironmentVariable("UNCROSS_FUZZ_ROUNDS") ?? "3000", CultureInfo.InvariantCulture);

    private static readonly string[] Splinters =
    [
        "\"", ",", ";", ":", "{", "}", "[", "]", "\n", "\r", "\0", " ", "-", ".", "e", "$", "%", "#", "\\",
        "\\ud800", "é", "😀", "٣", "\uFEFF", "0",
        "99999999999999999999999999999999", "1e999999999", "1e-999999999", "2147483648", "9223372036854775807", "null",
        "true", "market",
    ];

    [Fact]
    public void Json_lines() => Fuzz(Files.EveryCommand, bytes => ReadsBack(Files.Read(bytes)));

    [Fact]
    public void Csv_scenarios() => Fuzz(Csv, bytes => ReadsBack(Files.Read(bytes)));

    [Fact]
    public void Gzip() => Fuzz(Files.Gzip(Encoding.UTF8.GetBytes(Csv)), bytes => Files.Read(bytes));

    [Fact]
    public void Utf16() => Fuzz(Encoding.Unicode.GetBytes(Csv), bytes => Files.Read(bytes));

    [Fact]
    public void Lobster() => Fuzz(ReplayTests.Lobster, bytes => ReadsBack(Files.Read(bytes, ScenarioFormat.Lobster)));

    [Fact]
    public void Text_pitch() => Fuzz(ReplayTests.Pitch, bytes => ReadsBack(Files.Read(bytes, ScenarioFormat.Pitch)));

    [Fact]
    public void Symbol_lists() =>
        Fuzz("Name,Volume,Last Price\nA,1,2.50\n\"B C\",0,0.00\n", bytes => SymbolList.Read(Files.Of(bytes)));

    [Fact]
    public void Rules() => Fuzz(
        """{"open":"09:31","extension":"5m","bandTier1":5,"lowPriceUpTo":"$25","minCrossQty":9,"""
        + "\"closures\":[\"2030-01-02\"]}",
        bytes => RulesFile.Read(Files.Of(bytes)));

    [Fact]
    public void Request_bodies() => Fuzz(
        """[{"type":"order","symbol":"A","id":1,"side":"b","qty":1,"price":2.5},"""
        + """{"type":"day","date":"2018-01-02","rules":{"open":"9:31"}}]""",
        bytes => CommandBatch.Read(bytes, VenueRules.Default, "M"));

    private static void ReadsBack(List<ScenarioLine> lines)
    {
        var written = Files.Written(lines);
        try
        {
            Assert.Equal(
                lines.Select(line => line with { Number = 0 }),
                Files.Read(written).Select(line => line with { Number = 0 }));
        }
        catch (BadInputException error)
        {
            Assert.Fail($"What was written cannot be read: {error.Message}");
        }
    }

    private static void Fuzz(string seed, Action<byte[]> read) => Fuzz(Encoding.UTF8.GetBytes(seed), read);

    private static void Fuzz(byte[] seed, Action<byte[]> read)
    {
        read(seed);
        var refused = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var bytes = Damage(seed, new Random(round));
            var error = Record.Exception(() => read(bytes));
            Assert.True(
                error is null or BadInputException, $"Round {round}:\n{Encoding.UTF8.GetString(bytes)}\n{error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Rounds - 1);
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        for (var cuts = random.Next(1, 4); cuts > 0; cuts--)
        {
            var start = random.Next(bytes.Length + 1);
            var end = Math.Min(bytes.Length, start + (random.Next(10) == 0 ? random.Next(200) : random.Next(3)));
            byte[] patch = random.Next(4) switch
            {
                0 => [],
                1 => [(byte)random.Next(256)],
                _ => Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]),
            };
            bytes = [.. bytes.AsSpan(0, start), .. patch, .. bytes.AsSpan(end)];
        }

        return bytes;
    }
}
