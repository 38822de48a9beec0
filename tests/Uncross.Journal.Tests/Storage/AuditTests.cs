using Google.Protobuf;
using Uncross.Market;

namespace Uncross.Journal.Tests;

public sealed class AuditTests : IDisposable
{
    private const string Acme = "persistence_id = 'symbol-ACME'";
    private const string BetasSecond =
        "SELECT message FROM journal WHERE persistence_id = 'symbol-BETA' AND sequence_number = 2";

    // By way of negative numbers, since the journal's index lets no two records share one.
    private const string SwapLastTwo = $"""
        UPDATE journal SET sequence_number = -sequence_number WHERE {Acme} AND sequence_number > 3;
        UPDATE journal SET sequence_number = 9 + sequence_number WHERE sequence_number < 0
        """;

    private readonly Scratch _scratch = new();
    private readonly JournalDatabase _database;

    public AuditTests() => _database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);

    public static TheoryData<string, string> Tampering { get; } = new()
    {
        { $"DELETE FROM journal WHERE {Acme} AND sequence_number = 1", "record 1 is missing" },
        { $"DELETE FROM journal WHERE {Acme} AND sequence_number = 4", "record 4 is missing" },
        { $"DELETE FROM journal WHERE {Acme} AND sequence_number = 5", "cut off" },
        { $"DELETE FROM journal WHERE {Acme}; DELETE FROM snapshot", "cut off" },
        { $"DELETE FROM journal WHERE persistence_id = 'clock' OR ({Acme} AND sequence_number > 2)", "cut off" },
        { $"UPDATE journal SET deleted = true WHERE {Acme} AND sequence_number = 4", "marked as deleted" },
        { $"UPDATE journal SET manifest = 'record/2' WHERE {Acme} AND sequence_number = 4", "another format" },
        { SwapLastTwo, "out of place" },
        { $"UPDATE journal SET message = ({BetasSecond}) WHERE {Acme} AND sequence_number = 2", "record 2 of BETA" },
        { $"UPDATE snapshot SET snapshot = substr(snapshot, 2) WHERE {Acme}", "has a snapshot that does not match" },
    };

    [Fact]
    public void An_untouched_journal_holds_and_has_one_digest()
    {
        Forger.Write(_database);
        var report = Check();

        Assert.Empty(report.Findings);
        Assert.Equal(["ACME", "BETA"], report.Symbols);
        Assert.Equal((8, 7), (report.Records, report.Commands));
        Assert.Equal(report.Digest, Check().Digest);
    }

    [Theory]
    [MemberData(nameof(Tampering))]
    public void Tampering_is_found_and_the_symbol_named(string sql, string fault) => Tamper(_database, sql, fault);

    [PostgresFact]
    public void PostgreSQL_shows_the_same_tampering() => Assert.All(Tampering, row =>
    {
        using var database = JournalDatabase.Open(Postgres.NewDatabase(), JournalAccess.WriteAlone);
        Tamper(database, (string)row[0], (string)row[1]);
    });

    [Fact]
    public void Every_byte_of_the_last_record_is_covered()
    {
        Forger.Write(_database);
        _database.Execute("DELETE FROM snapshot");
        var reader = new JournalReader(_database);
        var (bytes, firstSeq) = (
            reader.Record("symbol-ACME", 5).Bytes, reader.Record("symbol-ACME", 4).Commit.LastSeq + 1);
        for (var i = 0; i < bytes.Length; i++)
        {
            bytes[i] ^= 1;
            _database.Execute(
                $"PRAGMA synchronous = OFF; UPDATE journal SET message = @p0 WHERE {Acme} AND sequence_number = 5",
                bytes);
            bytes[i] ^= 1;

            Assert.Equal(
                $"ACME, seq {firstSeq}: record 5 does not match its hash", Assert.Single(Check().Findings).ToString());
        }
    }

    [Fact]
    public void A_well_sealed_event_that_the_rules_do_not_give_is_found_by_its_seq()
    {
        var seq = 0L;
        Forger.Write(_database, alter: (symbol, number, commit) =>
        {
            if ((symbol, number) == ("ACME", 4))
            {
                var events = new DearerTrades();
                EventDecoder.Read(commit.Events.Span, events);
                (commit.Events, seq) = (ByteString.CopyFrom(events.Encoder.Written), events.Seq);
            }
        });

        var finding = Assert.Single(Check().Findings);
        Assert.Equal(("symbol-ACME", seq), (finding.Stream, finding.Seq));
        Assert.Matches(
            @"the journal has Trade .*Price = 21\.00.* where the rules give Trade .*Price = 20\.00", finding.Fault);
    }

    [Fact]
    public void A_well_sealed_snapshot_of_another_state_is_found()
    {
        Forger.Write(
            _database, alter: (_, number, commit) => commit.Events = number == 0 ? ByteString.Empty : commit.Events);

        Assert.Contains("the snapshot after record 3", Assert.Single(Check().Findings).Fault, StringComparison.Ordinal);
    }

    [Fact]
    public void A_journal_rewritten_whole_holds_but_has_another_digest()
    {
        using var other = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        Forger.Write(_database);
        Forger.Write(other, Forger.Day.Replace("s2", "s3", StringComparison.Ordinal));
        var rewritten = Audit.Run(new JournalReader(other));

        Assert.Empty(rewritten.Findings);
        Assert.NotEqual(Check().Digest, rewritten.Digest);
    }

    [Fact]
    public void A_past_state_is_the_same_with_a_snapshot_a_damaged_one_or_none()
    {
        Forger.Write(_database);
        var acme = new JournalReader(_database).Of(new Symbol("ACME"));

        Assert.Equal(
            (4, 5, 6), (acme.RecordBeyond(At(10, 59)), acme.RecordBeyond(At(11, 0)), acme.RecordBeyond(At(12, 0))));
        foreach (var sql in new[] { "SELECT 1", "UPDATE snapshot SET snapshot = x'00'", "DELETE FROM snapshot" })
        {
            _database.Execute(sql);
            Assert.Equal(
                [300, 200, 100],
                Enumerable.Range(3, 3).Select(record => Assert.Single(acme.MarketAfter(record).Orders()).Open));
        }

        static Moment At(int hour, int minute) => new(new DateOnly(2017, 12, 1), TimeOfDay.At(hour, minute));
    }

    [Fact]
    public void Random_bytes_are_never_taken_for_a_record()
    {
        var random = new Random(1);
        Assert.All(Enumerable.Range(0, 2000), length => Assert.Throws<InvalidDataException>(
            () => JournalRecord.Open(random.GetItems<byte>([0, 32, 122, 255], length % 80))));
    }

    public void Dispose()
    {
        _database.Dispose();
        _scratch.Dispose();
    }

    private static void Tamper(JournalDatabase database, string sql, string fault)
    {
        Forger.Write(database);
        database.Execute(sql);

        var finding = Assert.Single(
            Audit.Run(new JournalReader(database)).Findings, finding => finding.Stream != Streams.Clock);
        Assert.StartsWith("ACME, seq ", finding.ToString(), StringComparison.Ordinal);
        Assert.Contains(fault, finding.Fault, StringComparison.Ordinal);
    }

    private AuditReport Check() => Audit.Run(new JournalReader(_database));

    private sealed class DearerTrades : IEventSink
    {
        public EventEncoder Encoder { get; } = new();

        public long Seq { get; private set; }

        public void Write<TEvent>(in Stamp stamp, in TEvent happened)
            where TEvent : struct, IEvent
        {
            if (happened is Trade trade)
            {
                Seq = stamp.Seq;
                Encoder.Write(stamp, trade with { Price = Price.Of(21) });
            }
            else
            {
                Encoder.Write(stamp, happened);
            }
        }
    }
}
