using Google.Protobuf;
using Uncross.Formats;
using Uncross.Market;

namespace Uncross.Journal.Tests;

/// <summary>
/// Writes a well-sealed journal without the actors, as a run would or as someone who knows the format could.
/// </summary>
internal static class Forger
{
    public const string Day = """
        {"type":"day","date":"2017-12-01"}
        {"type":"list","symbol":"ACME","previousClose":20}
        {"type":"list","symbol":"BETA","previousClose":30}
        {"time":"10:00:00","type":"order","symbol":"ACME","id":"b1","side":"buy","qty":300,"price":20}
        {"time":"11:00:00","type":"order","symbol":"ACME","id":"s1","side":"sell","qty":100,"price":20}
        {"time":"12:00:00","type":"order","symbol":"ACME","id":"s2","side":"sell","qty":100,"price":20}
        """;

    /// <summary>One record for each command, and a snapshot after the third.</summary>
    /// <param name="alter">Changes a commit before it is sealed.</param>
    public static void Write(
        JournalDatabase database, string scenario = Day, Action<string, long, Commit>? alter = null)
    {
        var heads = new RulesVenue()
            .PlayToEnd(Scenario.Parse(scenario)).Players.Select(player => Write(database, player, alter)).ToList();
        Insert(database, new Chain(Streams.Clock).Append(new Entry { Clock = new ClockChange { Heads = { heads } } }));
    }

    public static void Execute(this JournalDatabase database, string sql, params object[] values)
    {
        using var connection = database.Connect();
        connection.Execute(sql, values);
    }

    private static StreamHead Write(JournalDatabase database, Player player, Action<string, long, Commit>? alter)
    {
        var (market, stream) = (new SymbolMarket(player.Market.Symbol), Streams.Of(player.Market.Symbol));
        var chain = new Chain(stream);
        foreach (var (time, command, _) in player.Inputs.Where(input => input.Command is not null))
        {
            var (inputs, events) = (new InputEncoder(), new EventEncoder());
            inputs.Write(time, command);
            market.Handle(time, command!, events);
            var commit = new Commit
            {
                Inputs = ByteString.CopyFrom(inputs.Written),
                Events = ByteString.CopyFrom(events.Written),
                LastSeq = market.Now.Seq,
                To = Moment.Of(market.Now),
            };
            alter?.Invoke(market.Symbol.Name, chain.Length + 1, commit);
            Insert(database, chain.Append(new Entry { Commit = commit }));
            if (chain.Length == 3)
            {
                events.Clear();
                market.WriteSnapshot(events);
                var state = new Commit { Events = ByteString.CopyFrom(events.Written) };
                alter?.Invoke(market.Symbol.Name, 0, state);
                InsertSnapshot(database, chain.Snapshot(new Entry { Commit = state }));
            }
        }

        return new StreamHead { Stream = stream, Number = chain.Length, Hash = chain.Hash };
    }

    public static void InsertSnapshot(JournalDatabase database, JournalRecord snapshot) => database.Execute(
        "INSERT INTO snapshot VALUES (@p0, @p1, 0, @p2, @p3, @p4)",
        snapshot.Entry.Stream, snapshot.Number, RecordSerializer.Id, RecordSerializer.RecordManifest, snapshot.Bytes);

    public static void Insert(JournalDatabase database, JournalRecord record) => database.Execute(
        """
        INSERT INTO journal (persistence_id, sequence_number, created, deleted, identifier, manifest, message)
        VALUES (@p0, @p1, 0, false, @p2, @p3, @p4)
        """,
        record.Entry.Stream, record.Number, RecordSerializer.Id, RecordSerializer.RecordManifest, record.Bytes);
}
