using Google.Protobuf;
using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

public sealed class SnapshotKeepingTests
{
    private const int RecordBytes = 16 * 1024;
    private const int Records = 2000;

    [Theory]
    [InlineData(int.MaxValue)]
    [InlineData(37)]
    public void A_symbol_keeps_its_latest_snapshot_and_one_for_each_four_megabytes_however_often_it_restarts(
        int restartEvery)
    {
        var kept = Play(() => new Entry { Commit = new Commit() }, restartEvery);

        var megabytesApart = kept.Zip(kept.Skip(1), (earlier, later) => (later - earlier) * RecordBytes / 1e6).ToList();
        Assert.Equal(Records, kept[^1]);
        Assert.Equal(8, kept.Count);
        Assert.All(megabytesApart[..^1], megabytes => Assert.InRange(megabytes, 4.0, 4.3));
    }

    [Fact]
    public void The_clock_keeps_only_its_latest() =>
        Assert.Equal([Records], Play(() => new Entry { Clock = new ClockChange() }, 37));

    [Fact]
    public async Task A_node_really_deletes_the_snapshots_that_are_replaced()
    {
        using var scratch = new Scratch();
        using var database = JournalDatabase.Open(scratch.NewSqlite(), JournalAccess.WriteAlone);
        await using var node = await ReadyNodeAsync(
            database, new NodeSettings(VenueRules.Default, ClockPlan.Simulated(At("10:00"), 0)));
        await node.Venue.SubmitAsync([new(Acme, ListAt20)], null, default);

        // Each request is worth a snapshot, and leaves the book empty.
        AddressedCommand[] unfilled =
        [
            .. Enumerable.Repeat(new AddressedCommand(Acme, Order("b", tif: TimeInForce.Ioc)), 2000),
        ];
        for (var record = 2L; record <= 4; record++)
        {
            await node.Venue.SubmitAsync(unfilled, null, default);
            await Wait.UntilAsync(
                $"snapshot {record} alone",
                () => node.Services.Journal.SnapshotNumbers(Streams.Of(Acme)).SequenceEqual([record]));
        }
    }

    private static List<long> Play(Func<Entry> state, int restartEvery)
    {
        var (chain, spacing) = (new Chain("stream"), new SnapshotSpacing());
        var (records, snapshots) = (new List<JournalRecord>(), new SortedDictionary<long, JournalRecord>());
        while (chain.Length < Records)
        {
            records.Add(
                chain.Append(
                    new Entry { Commit = new Commit { Events = ByteString.CopyFrom(new byte[RecordBytes]) } }));
            spacing.Recorded(records[^1]);
            if (spacing.IsDue)
            {
                spacing.Saving(snapshots[chain.Length] = chain.Snapshot(spacing.Mark(state())));
                snapshots.Remove(spacing.ReplacedBy(chain.Length) ?? 0);
            }

            if (chain.Length % restartEvery == 0)
            {
                var latest = snapshots.Last().Value;
                spacing = new SnapshotSpacing();
                spacing.Recovered(latest);
                records[(int)latest.Number..].ForEach(spacing.Recorded);
            }
        }

        return [.. snapshots.Keys];
    }
}
