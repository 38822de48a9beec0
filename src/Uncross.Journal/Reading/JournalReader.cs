using System.Data.Common;
using Google.Protobuf;
using Uncross.Market;

namespace Uncross.Journal;

/// <summary>
/// Reads records straight from the tables, by stream, so that none is skipped however slowly it was committed.
/// Each query is short and holds nothing afterwards, so a slow reader never holds up a writer. It is thread-safe.
/// </summary>
public sealed class JournalReader(JournalDatabase database)
{
    internal const string LengthOfOne =
        "SELECT coalesce(max(sequence_number), 0) FROM journal WHERE persistence_id = @p0";

    // Pages are small, because a merge of many symbols holds one page of each in memory.
    private const int PageBytes = 64 * 1024;
    private const int MaxPageRows = 512;

    // It hops along the index from stream to stream. GROUP BY would read every row, and on a long journal time out.
    private const string Heads = """
        WITH RECURSIVE streams (id) AS (
          SELECT min(persistence_id) FROM journal
          UNION ALL
          SELECT (SELECT min(persistence_id) FROM journal WHERE persistence_id > streams.id)
          FROM streams WHERE id IS NOT NULL)
        SELECT id, (SELECT max(sequence_number) FROM journal WHERE persistence_id = streams.id)
        FROM streams WHERE id IS NOT NULL
        """;

    // Every record ends in its hash.
    private const string StoredHash = "substr(message, length(message) - 31)";

    private const string LastHashOfEach = $"""
        SELECT (SELECT {StoredHash} FROM journal WHERE persistence_id = id ORDER BY sequence_number DESC LIMIT 1)
        FROM unnest(@p0) WITH ORDINALITY AS asked (id, place) ORDER BY place
        """;

    public string Name => database.Name;

    /// <summary>Whether other nodes may write to it too.</summary>
    public bool IsShared => database.IsShared;

    /// <summary>Every stream with the number of its last record, as of one instant, in ordinal order.</summary>
    public IReadOnlyList<(string Stream, long Length)> Lengths() =>
    [
        .. ReplicatedQuery(Heads, row => (Stream: row.GetString(0), row.GetInt64(1)))
            .OrderBy(head => head.Stream, StringComparer.Ordinal),
    ];

    public IReadOnlyList<SymbolJournal> Symbols() =>
    [
        .. from head in Lengths()
           let symbol = Streams.SymbolOf(head.Stream)
           where symbol is not null
           select new SymbolJournal(this, symbol.Value, head.Length),
    ];

    /// <summary>The symbol's records as they stand now. There are none if it was never listed.</summary>
    public SymbolJournal Of(Symbol symbol) => new(this, symbol, Length(Streams.Of(symbol)));

    /// <summary>The journal must have been upgraded from format 1, as a node's has.</summary>
    public MemberJournal OfMember(string member) => new(this, member);

    /// <summary>Each member that a record is about. The journal must have been upgraded from format 1.</summary>
    public IEnumerable<string> Members() =>
        ReplicatedQuery(MemberIndex.EveryKey, row => row.GetString(0)).Select(MemberIndex.MemberOf);

    public long Length(string stream) => ReplicatedQuery(LengthOfOne, row => row.GetInt64(0), stream)[0];

    /// <summary>
    /// Does not wait for the standby. It may count records that a failover loses, so never show them.
    /// </summary>
    public long LengthOnThisServer(string stream) => Query(LengthOfOne, row => row.GetInt64(0), stream)[0];

    /// <summary>The hash of each stream's last record, which is empty if it has none. Only for PostgreSQL.</summary>
    public IReadOnlyList<ByteString> LastHashes(string[] streams) =>
        ReplicatedQuery(LastHashOfEach, row => HashIn(row, 0), [streams]);

    /// <summary>The hash that a record ends in, which is empty if there is no such record.</summary>
    public ByteString HashOf(string stream, long number) =>
        Query($"SELECT {StoredHash} FROM journal WHERE persistence_id = @p0 AND sequence_number = @p1",
            row => HashIn(row, 0), stream, number).FirstOrDefault() ?? ByteString.Empty;

    /// <summary>The records from first to last, both included. Each is checked for its hash and its place.</summary>
    /// <exception cref="JournalDamagedException">One is missing or changed.</exception>
    public IEnumerable<JournalRecord> Records(string stream, long first, long last)
    {
        var next = first;
        var rows = 2L;
        while (next <= last)
        {
            var page = Query(
                "SELECT message, deleted, identifier, manifest, sequence_number FROM journal"
                + " WHERE persistence_id = @p0 AND sequence_number BETWEEN @p1 AND @p2 ORDER BY sequence_number",
                StoredRow.Read, stream, next, Math.Min(last, next + rows - 1));
            if (page.Count == 0)
            {
                throw new JournalDamagedException(stream, next, "is missing");
            }

            // The next page is sized by the records just seen, and grows at most fourfold.
            var bytesRead = page.Sum(row => (long)row.Bytes.Length);
            var rowsThatFit = page.Count * (long)PageBytes / (bytesRead + 1);
            rows = Math.Clamp(rowsThatFit, 1, Math.Min(MaxPageRows, rows * 4));
            foreach (var row in page)
            {
                yield return row.OpenRecord(stream, next);
                next++;
            }
        }
    }

    public JournalRecord Record(string stream, long number) => Records(stream, number, number).Single();

    /// <summary>The numbers of the records after which a snapshot was taken, in order.</summary>
    public IReadOnlyList<long> SnapshotNumbers(string stream) =>
        Query(
            "SELECT sequence_number FROM snapshot WHERE persistence_id = @p0 ORDER BY sequence_number",
            row => row.GetInt64(0),
            stream);

    public IReadOnlyList<string> StreamsWithSnapshots() =>
        Query("SELECT DISTINCT persistence_id FROM snapshot", row => row.GetString(0));

    /// <summary>Null if it has been deleted, which is allowed at any time.</summary>
    public JournalRecord? Snapshot(string stream, long number) =>
        Query(
            "SELECT snapshot, false, serializer_id, manifest, sequence_number FROM snapshot"
            + " WHERE persistence_id = @p0 AND sequence_number = @p1",
            StoredRow.Read, stream, number)
            .FirstOrDefault()?.OpenSnapshot(stream, number);

    /// <summary>
    /// The last intact snapshot up to that record. One that is damaged only costs time, so it is skipped.
    /// </summary>
    /// <param name="passedOver">Told of each that is damaged, or is not of the record that the journal has.</param>
    public JournalRecord? LatestSnapshot(string stream, long upTo, Action<JournalDamagedException>? passedOver = null)
    {
        var sql = $"""
            SELECT snapshot, false, serializer_id, manifest, sequence_number,
              (SELECT {StoredHash} FROM journal
               WHERE persistence_id = @p0 AND sequence_number = snapshot.sequence_number)
            FROM snapshot WHERE persistence_id = @p0 AND sequence_number <= @p1 ORDER BY sequence_number DESC LIMIT 1
            """;
        while (Query(sql, row => (StoredRow.Read(row), HashIn(row, 5)), stream, upTo) is [var (row, recordHash)])
        {
            try
            {
                var snapshot = row.OpenSnapshot(stream, row.Number);
                return snapshot.Entry.PreviousHash == recordHash
                    ? snapshot
                    : throw new JournalDamagedException(stream, row.Number, "is missing, or is not its snapshot's");
            }
            catch (JournalDamagedException damage)
            {
                passedOver?.Invoke(damage);
                upTo = row.Number - 1;
            }
        }

        return null;
    }

    /// <summary>
    /// Where a running clock last stood. A journal of format 1 has that in the clock's records instead.
    /// </summary>
    public Heartbeat? Heartbeat() => database.StoredFormat < 2
        ? null
        : Query("SELECT version, setting FROM clock_heartbeat", Journal.Heartbeat.Read).FirstOrDefault();

    /// <summary>The latest moment that the symbols' newest records reach.</summary>
    public Moment LatestCommit() =>
        Query(
            "SELECT persistence_id, sequence_number FROM journal ORDER BY ordering DESC LIMIT 16",
            row => (Stream: row.GetString(0), Number: row.GetInt64(1)))
            .DistinctBy(row => row.Stream)
            .Select(row => ReachOf(row.Stream, row.Number))
            .DefaultIfEmpty()
            .Max();

    internal List<T> Query<T>(string sql, Func<DbDataReader, T> read, params object[] values) =>
        WithConnection(connection => connection.Rows(sql, read, values));

    // A primary can show a record that its standby lacks. Every reader starts from a length, so lengths wait for it.
    internal List<T> ReplicatedQuery<T>(string sql, Func<DbDataReader, T> read, params object[] values) =>
        WithConnection(connection =>
        {
            var rows = connection.Rows(sql, read, values);
            database.AwaitStandby(connection);
            return rows;
        });

    /// <summary>For what a reader derives from the records, never for the records themselves.</summary>
    internal void Write(string sql, params object[] values) =>
        Explained(() => database.Write(connection => connection.Scalar(sql, values)));

    private static ByteString HashIn(DbDataReader row, int column) =>
        row.IsDBNull(column) ? ByteString.Empty : UnsafeByteOperations.UnsafeWrap(row.GetFieldValue<byte[]>(column));

    // One symbol's damage must not keep the clock, and so every other symbol, from starting.
    private Moment ReachOf(string stream, long number)
    {
        try
        {
            return Record(stream, number).Entry.Commit?.To ?? new();
        }
        catch (JournalDamagedException)
        {
            return default;
        }
    }

    private T WithConnection<T>(Func<DbConnection, T> read) => Explained(() =>
    {
        using var connection = database.Connect();
        return read(connection);
    });

    private T Explained<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (JournalDatabase.IsFailure(error))
        {
            throw new JournalException($"{Name} cannot be read: {error.GetBaseException().Message}", error);
        }
    }
}
