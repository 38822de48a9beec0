using Uncross.Market;

namespace Uncross.Journal;

/// <summary>One of a member's records.</summary>
/// <param name="Place">Counts the member's records from 1, across symbols. It is the same on every node.</param>
public sealed record MemberRecord(long Place, Symbol Symbol, JournalRecord Record);

/// <summary>
/// The records that are about one member, found through the <see cref="MemberIndex"/>. No other record is read. A
/// record may also hold other members' events.
/// </summary>
public sealed class MemberJournal
{
    private const int RowsPerQuery = 5000;

    // It hops along the index from symbol to symbol, so its cost does not grow with the member's past.
    private const string LastInEachSymbol = """
        WITH RECURSIVE streams (id) AS (
          SELECT min(persistence_id) FROM member_record WHERE member = @p0
          UNION ALL
          SELECT (SELECT min(persistence_id) FROM member_record WHERE member = @p0 AND persistence_id > streams.id)
          FROM streams WHERE id IS NOT NULL)
        SELECT id, (SELECT max(sequence_number) FROM member_record WHERE member = @p0 AND persistence_id = streams.id)
        FROM streams WHERE id IS NOT NULL
        """;

    private const string LastPlace = "SELECT coalesce(max(place), 0) FROM member_record WHERE member = @p0";
    private const string Unplaced = "FROM member_record WHERE member = @p0 AND place IS NULL";

    // Nodes commit out of order, so the table's own order would let a reader pass a record that has yet to appear.
    private static readonly string GivePlaces = $"""
        WITH waiting AS (
          SELECT persistence_id, sequence_number, ordering {Unplaced} ORDER BY ordering LIMIT {RowsPerQuery}),
        placed AS MATERIALIZED (
          SELECT persistence_id, sequence_number, ({LastPlace}) + row_number() OVER (ORDER BY ordering) AS place
          FROM waiting)
        UPDATE member_record SET place = placed.place FROM placed
        WHERE member = @p0 AND member_record.persistence_id = placed.persistence_id
          AND member_record.sequence_number = placed.sequence_number
        """;

    private readonly JournalReader _reader;
    private readonly string _key;

    internal MemberJournal(JournalReader reader, string member)
    {
        _reader = reader;
        _key = MemberIndex.KeyOf(member);
    }

    /// <summary>The number of the member's last record in each symbol that has one.</summary>
    public Dictionary<Symbol, long> LastRecords() => _reader
        .ReplicatedQuery(LastInEachSymbol, row => (Symbol: SymbolOf(row.GetString(0)), Number: row.GetInt64(1)), _key)
        .ToDictionary(last => last.Symbol, last => last.Number);

    /// <summary>The member's records in one symbol, among those numbered from first to last.</summary>
    public IEnumerable<JournalRecord> Records(Symbol symbol, long first, long last)
    {
        var sql = $"""
            SELECT sequence_number FROM member_record
            WHERE member = @p0 AND persistence_id = @p1 AND sequence_number BETWEEN @p2 AND @p3
            ORDER BY sequence_number LIMIT {RowsPerQuery}
            """;
        var stream = Streams.Of(symbol);
        while (first <= last)
        {
            var page = _reader.Query(sql, row => (stream, Number: row.GetInt64(0)), _key, stream, first, last);
            foreach (var record in Read(page))
            {
                yield return record;
            }

            first = page.Count == RowsPerQuery ? page[^1].Number + 1 : last + 1;
        }
    }

    /// <summary>The place of the member's last record, counting every one that was stored before this call.</summary>
    public long Length()
    {
        // One node at a time gives a member's places. The lock ends with the statement that follows it.
        var turn = _reader.IsShared ? "SELECT pg_advisory_xact_lock(1, hashtext(@p0));" : "";
        int waiting;
        do
        {
            waiting = _reader.Query($"SELECT 1 {Unplaced} LIMIT {RowsPerQuery}", _ => 1, _key).Count;
            if (waiting > 0)
            {
                _reader.Write(turn + GivePlaces, _key);
            }
        }
        while (waiting == RowsPerQuery);

        return _reader.ReplicatedQuery(LastPlace, row => row.GetInt64(0), _key)[0];
    }

    /// <summary>The records from one place to another, both included.</summary>
    public IEnumerable<MemberRecord> Records(long first, long last)
    {
        for (var start = first; start <= last; start += RowsPerQuery)
        {
            var page = RowsAt(start, Math.Min(last, start + RowsPerQuery - 1));
            foreach (var (index, record) in Read(page).Index())
            {
                yield return new MemberRecord(start + index, SymbolOf(record.Entry.Stream), record);
            }
        }
    }

    /// <summary>False if the database has lost the record that was at that place.</summary>
    public bool StillHas(long place, StreamHead record) =>
        RowsAt(place, place).Contains((record.Stream, record.Number))
        && _reader.HashOf(record.Stream, record.Number) == record.Hash;

    private static Symbol SymbolOf(string stream) => Streams.SymbolOf(stream)!.Value;

    private List<(string Stream, long Number)> RowsAt(long first, long last) => _reader.Query(
        """
        SELECT persistence_id, sequence_number FROM member_record
        WHERE member = @p0 AND place BETWEEN @p1 AND @p2 ORDER BY place
        """,
        row => (row.GetString(0), row.GetInt64(1)),
        _key,
        first,
        last);

    // Records that follow each other in one symbol are read together.
    private IEnumerable<JournalRecord> Read(List<(string Stream, long Number)> rows)
    {
        var runStart = 0;
        for (var i = 0; i < rows.Count; i++)
        {
            var (stream, number) = rows[i];
            if (i + 1 < rows.Count && rows[i + 1] == (stream, number + 1))
            {
                continue;
            }

            foreach (var record in _reader.Records(stream, rows[runStart].Number, number))
            {
                yield return record;
            }

            runStart = i + 1;
        }
    }
}
