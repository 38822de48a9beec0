using System.Buffers.Binary;
using System.Data.Common;
using System.Text.Json;

namespace Uncross.Pitch;

/// <param name="Owner">Names the one publisher, on any node, that may write. 0 is none.</param>
/// <param name="Beat">Counts the owner's writes. If it stands still, the owner's node is gone.</param>
internal readonly record struct PublisherLease(long Owner, long Beat);

/// <summary>
/// The day's sequenced blocks, which are stored before they are sent, and how far each symbol's journal has been
/// published. So any node can fill a gap, make a spin, or go on where a publisher died.
/// </summary>
internal sealed class FeedTables(JournalDatabase database)
{
    private const string Schema = """
        CREATE TABLE IF NOT EXISTS feed_publisher (id INTEGER PRIMARY KEY, owner BIGINT NOT NULL, beat BIGINT NOT NULL);
        CREATE TABLE IF NOT EXISTS feed_cursor (symbol TEXT PRIMARY KEY, record BIGINT NOT NULL);
        CREATE TABLE IF NOT EXISTS feed_block (
          unit INTEGER NOT NULL, day INTEGER NOT NULL, last_seq BIGINT NOT NULL, nanoseconds BIGINT NOT NULL,
          blocks BYTEA NOT NULL, PRIMARY KEY (unit, day, last_seq));
        INSERT INTO feed_publisher VALUES (1, 0, 0) ON CONFLICT DO NOTHING;
        """;

    private const string Beat = "UPDATE feed_publisher SET beat = beat + 1 WHERE owner = @p0 RETURNING 1";
    private const int BlocksInRow = 16;
    private const int RowsAtOnce = 64;

    private readonly SideTables _tables = new(database, "The feed's messages");

    public bool IsShared => database.IsShared;

    public void Create() => _tables.Create(Schema);

    public PublisherLease Lease() =>
        _tables.Query(
            "SELECT owner, beat FROM feed_publisher", row => new PublisherLease(row.GetInt64(0), row.GetInt64(1)))[0];

    /// <summary>False if the lease has changed hands, or its owner has shown life, since it was seen.</summary>
    public bool Claim(long owner, PublisherLease seen) => _tables.Execute(
        "UPDATE feed_publisher SET owner = @p0, beat = beat + 1 WHERE owner = @p1 AND beat = @p2 RETURNING 1",
        owner, seen.Owner, seen.Beat) is not null;

    /// <summary>False if another has taken the feed over.</summary>
    public bool Renew(long owner) => _tables.Execute(Beat, owner) is not null;

    public void Release(long owner) => _tables.Execute("UPDATE feed_publisher SET owner = 0 WHERE owner = @p0", owner);

    public Dictionary<Symbol, long> Cursors() => _tables
        .Query("SELECT symbol, record FROM feed_cursor", row => (new Symbol(row.GetString(0)), row.GetInt64(1)))
        .ToDictionary();

    /// <summary>Null if the unit has never sent a message.</summary>
    public UnitPlace? PlaceOf(byte unit) => _tables.Query(
        "SELECT day, nanoseconds, last_seq FROM feed_block WHERE unit = @p0 ORDER BY day DESC, last_seq DESC LIMIT 1",
        ReadPlace,
        (int)unit).FirstOrDefault();

    /// <summary>The unit's blocks of that day, from one that is no later than the message with that number.</summary>
    /// <param name="last">It stops soon after the message with this number.</param>
    public IEnumerable<PitchBlock> Blocks(byte unit, DateOnly day, long first, long last)
    {
        const string Page = """
            SELECT last_seq, blocks FROM feed_block WHERE unit = @p0 AND day = @p1 AND last_seq BETWEEN @p2
              AND coalesce(
                (SELECT min(last_seq) FROM feed_block WHERE unit = @p0 AND day = @p1 AND last_seq >= @p3), @p3)
            ORDER BY last_seq LIMIT @p4
            """;
        while (first <= last)
        {
            var rows = _tables.Query(
                Page,
                row => (Last: row.GetInt64(0), Bytes: (byte[])row[1]),
                (int)unit,
                day.DayNumber,
                first,
                last,
                RowsAtOnce);
            foreach (var block in rows.SelectMany(row => Split(row.Bytes)))
            {
                yield return block;
            }

            first = rows.Count > 0 ? rows[^1].Last + 1 : last + 1;
        }
    }

    /// <summary>False, with nothing stored, if another has taken the feed over.</summary>
    public bool Save(
        long owner, List<FeedBlock> blocks, Dictionary<Symbol, long> cursors) => _tables.InTransaction(connection =>
    {
        if (connection.Scalar(Beat, owner) is null)
        {
            return false;
        }

        foreach (var run in blocks.GroupBy(block => (Unit: (int)block.Unit, Day: block.End.At.Date.DayNumber)))
        {
            connection.Execute("DELETE FROM feed_block WHERE unit = @p0 AND day < @p1", run.Key.Unit, run.Key.Day);
            foreach (var row in run.Chunk(BlocksInRow))
            {
                var end = row[^1].End;
                connection.Execute(
                    "INSERT INTO feed_block VALUES (@p0, @p1, @p2, @p3, @p4)",
                    run.Key.Unit, run.Key.Day, (long)end.Sequence, end.At.Time.Nanoseconds, Join(row));
            }
        }

        SaveCursors(connection, cursors);
        return true;
    });

    private static UnitPlace? ReadPlace(DbDataReader row)
    {
        var at = new Moment(DateOnly.FromDayNumber(row.GetInt32(0)), new TimeOfDay(row.GetInt64(1)));
        return new UnitPlace(at, (uint)row.GetInt64(2));
    }

    private static byte[] Join(FeedBlock[] blocks)
    {
        using var joined = new MemoryStream();
        Array.ForEach(blocks, block => joined.Write(block.Bytes));
        return joined.ToArray();
    }

    private static IEnumerable<PitchBlock> Split(byte[] blocks)
    {
        for (var at = 0; at < blocks.Length;)
        {
            var length = BinaryPrimitives.ReadUInt16LittleEndian(blocks.AsSpan(at));
            yield return PitchCodec.Read(blocks.AsSpan(at, length));
            at += length;
        }
    }

    // As one JSON object, so that any number of them is one statement.
    private void SaveCursors(DbConnection connection, Dictionary<Symbol, long> cursors) => connection.Execute(
        $"""
        INSERT INTO feed_cursor
        SELECT key, CAST(value AS BIGINT) FROM {(IsShared ? "json_each_text(CAST(@p0 AS json))" : "json_each(@p0)")}
        WHERE true ON CONFLICT (symbol) DO UPDATE SET record = excluded.record
        """,
        JsonSerializer.Serialize(cursors.ToDictionary(cursor => cursor.Key.Name, cursor => cursor.Value)));
}
