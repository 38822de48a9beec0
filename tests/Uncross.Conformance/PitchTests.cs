using System.Globalization;
using Uncross.Pitch;

namespace Uncross.Conformance;

public class PitchTests
{
    [Theory]
    [InlineData("AddOrderShortMessage.pcap", "MAT")]
    [InlineData("ModifyOrderShortMessage.pcap", null)]
    [InlineData("MultipleMessages.pcap", "YANG")]
    public void Real_packets_are_written_back_byte_for_byte(string capture, string? firstSymbol)
    {
        var packets = FeedReader.Payloads(File.ReadAllBytes(PublicData.PathOf($"pitch-captures/{capture}"))).ToList();

        Assert.Equal(
            firstSymbol, PitchCodec.Read(packets[0]).Messages.First(message => message.Type != PitchType.Time).Symbol);
        Assert.All(packets, packet => Assert.Equal(packet, PitchCodec.Write(PitchCodec.Read(packet))));
    }

    [Theory]
    [InlineData("mcastpitch_realtime_useq.pcap", false)]
    [InlineData("options-symbol-mapping.pcap", false)]
    [InlineData("options-order-executed.pcap", false)]
    [InlineData("mcastpitch_grp_useq.pcap", true)]
    [InlineData("mcastpitch_spin_useq.pcap", true)]
    public void So_are_the_blocks_of_the_sequenced_feed_the_gap_proxy_and_a_spin(string capture, bool isTcp)
    {
        var path = $"cboe-ports/{capture}";
        var blocks = isTcp
            ? Captures.TcpMessages(path, bytes => BitConverter.ToUInt16(bytes)).ConvertAll(message => message.Bytes)
            : [.. FeedReader.Payloads(File.ReadAllBytes(PublicData.PathOf(path)))];

        Assert.Contains(blocks, block => block.Length > PitchCodec.HeaderLength);
        Assert.All(blocks, block => Assert.Equal(block, PitchCodec.Write(PitchCodec.Read(block))));
    }

    [Fact]
    public void So_are_the_specifications_examples()
    {
        var rows = File.ReadLines(PublicData.PathOf("cboe-ports/pitch-examples.tsv")).Skip(1);
        var examples = rows.Select(row => Convert.FromHexString(row.Split('\t')[3])).ToList();

        Assert.Equal(47, examples.Count);
        Assert.All(examples, example =>
        {
            byte[] block = [(byte)(PitchCodec.HeaderLength + example.Length), 0, 1, 1, 1, 0, 0, 0, .. example];
            Assert.Equal(block, PitchCodec.Write(PitchCodec.Read(block)));
        });
    }

    // Hidden trades replay as another venue's prints, and executions of orders older than the file name no symbol.
    [Fact]
    public async Task Text_PITCH_plays_to_the_files_own_executed_volume_in_every_symbol()
    {
        using var scratch = new Scratch();
        var path = PublicData.PathOf("pitch-text/pitch_example_data");
        var lines = File.ReadLines(path).Select(line => line.TrimStart('S')).ToLookup(line => line[8]);
        var symbols = lines['A'].DistinctBy(add => add[9..21])
            .ToDictionary(add => add[9..21], add => add[28..34].Trim());
        var executed = lines['E'].Where(line => symbols.ContainsKey(line[9..21]))
            .ToLookup(line => symbols[line[9..21]], line => long.Parse(line[21..27], CultureInfo.InvariantCulture));

        var summary = await scratch.UncrossAsync("run", path, "--format", "pitch", "--db", "j.db");
        await scratch.UncrossAsync("pitch", "--db", "j.db", "--out", "feed.pcap");

        var reader = new FeedReader();
        FeedReader.Payloads(File.ReadAllBytes(scratch.PathOf("feed.pcap")))
            .SelectMany(packet => PitchCodec.Read(packet).Messages)
            .ToList().ForEach(reader.Read);
        Assert.All(symbols.Values.Distinct(), symbol => Assert.Equal(executed[symbol].Sum(), reader.Volume(symbol)));
        var executions = executed.Sum(symbol => symbol.Count());
        Assert.Contains($"{executions} of {executions} executions", summary, StringComparison.Ordinal);
    }
}
