using System.Data.Common;
using System.Text;
using System.Text.Json;

namespace Uncross.Members;

/// <param name="Epoch">Counts the resets of the sequence numbers.</param>
internal readonly record struct SequenceNumbers(long Epoch, long NextOut, long NextIn);

/// <param name="Owner">Names the one connection, on any node, that may write the session.</param>
/// <param name="Beat">Counts the owner's writes. If it stands still, the owner's node is gone.</param>
internal readonly record struct SessionLease(long Owner, long Beat)
{
    public bool IsHeld => Owner != 0;
}

/// <param name="KeepUntil">The number of the last day on which the note is needed.</param>
internal readonly record struct Note(string Name, int KeepUntil, byte[] Json)
{
    public const int Always = int.MaxValue;
}

/// <summary>One round's changes to a session, which are stored together or not at all.</summary>
/// <param name="DropBelow">The stored messages with lower numbers are no longer needed.</param>
internal sealed record SessionChanges(
    SequenceNumbers Numbers, long DropBelow, List<KeyValuePair<long, string>> Messages, IReadOnlyList<Note> Notes);

/// <summary>
/// Members' sessions in the journal's database, where every node can reach them. They are no part of the audited
/// record. The column <c>member</c> holds a session's name.
/// </summary>
internal sealed class SessionTables(JournalDatabase database)
{
    private const string Schema = """
        CREATE TABLE IF NOT EXISTS fix_session (
          member TEXT PRIMARY KEY, owner BIGINT NOT NULL, beat BIGINT NOT NULL,
          epoch BIGINT NOT NULL, next_out BIGINT NOT NULL, next_in BIGINT NOT NULL);
        CREATE TABLE IF NOT EXISTS fix_sent (
          member TEXT NOT NULL, last_seq BIGINT NOT NULL, first_seq BIGINT NOT NULL, messages TEXT NOT NULL,
          PRIMARY KEY (member, last_seq));
        CREATE TABLE IF NOT EXISTS fix_note (
          member TEXT NOT NULL, name TEXT NOT NULL, keep_until INTEGER NOT NULL, value TEXT NOT NULL,
          PRIMARY KEY (member, name));
        CREATE INDEX IF NOT EXISTS fix_note_kept ON fix_note (member, keep_until);
        """;

    private const string ReplacingOldNote =
        "ON CONFLICT (member, name) DO UPDATE SET keep_until = excluded.keep_until, value = excluded.value";

    private const int MessagesInRow = 500;

    private readonly SideTables _tables = new(database, "The sessions");

    /// <summary>Whether other nodes may use the same tables.</summary>
    public bool IsShared => database.IsShared;

    public void Create() => _tables.Create(Schema);

    public bool Has(string member) => LeaseOf(member) != default;

    /// <summary>How many sessions have names that start so.</summary>
    public long Count(string prefix) => _tables.Query(
        "SELECT count(*) FROM fix_session WHERE substr(member, 1, @p1) = @p0",
        row => row.GetInt64(0),
        prefix,
        prefix.Length)[0];

    /// <summary>Each session, with its latest connection if it has had one.</summary>
    public List<(string Name, bool IsHeld, SessionConnection? Connection)> All() => _tables.Query(
        """
        SELECT fix_session.member, owner, coalesce(value, 'null')
        FROM fix_session LEFT JOIN fix_note ON fix_note.member = fix_session.member AND name = @p0
        """,
        row => (
            row.GetString(0), row.GetInt64(1) != 0, JsonSerializer.Deserialize<SessionConnection>(row.GetString(2))),
        SessionConnection.NoteName);

    public Dictionary<string, SessionLease> HeldLeases() => _tables.Query(
        "SELECT member, owner, beat FROM fix_session WHERE owner <> 0",
        row => (row.GetString(0), new SessionLease(row.GetInt64(1), row.GetInt64(2)))).ToDictionary();

    public SessionLease LeaseOf(string member) =>
        _tables.Query(
            "SELECT owner, beat FROM fix_session WHERE member = @p0",
            row => new SessionLease(row.GetInt64(0), row.GetInt64(1)),
            member)
            .FirstOrDefault();

    /// <summary>
    /// Null if the session has changed hands, or its owner has shown life, since <paramref name="seen"/>.
    /// </summary>
    public SequenceNumbers? Claim(string member, long owner, SessionLease seen) => _tables.InTransaction(connection =>
    {
        const string Upsert = """
            INSERT INTO fix_session VALUES (@p0, @p1, 1, 1, 1, 1)
            ON CONFLICT (member) DO UPDATE SET owner = @p1, beat = fix_session.beat + 1
              WHERE fix_session.owner = @p2 AND fix_session.beat = @p3
            RETURNING epoch, next_out, next_in
            """;
        return connection.Rows(Upsert, ReadNumbers, member, owner, seen.Owner, seen.Beat).FirstOrDefault();

        static SequenceNumbers? ReadNumbers(DbDataReader row) =>
            new SequenceNumbers(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2));
    });

    public void Renew(string member, long owner) =>
        _tables.Execute("UPDATE fix_session SET beat = beat + 1 WHERE member = @p0 AND owner = @p1", member, owner);

    public void Release(string member, long owner) =>
        _tables.Execute("UPDATE fix_session SET owner = 0 WHERE member = @p0 AND owner = @p1", member, owner);

    /// <summary>False, with nothing stored, if another has taken the session.</summary>
    public bool Save(string member, long owner, SessionChanges changes)
    {
        // The rows are made first, because on SQLite the transaction holds up every other write.
        var rows = changes.Messages.Chunk(MessagesInRow)
            .Select(chunk => new SentRow(chunk[0].Key, chunk[^1].Key, SentRows.Write(chunk)))
            .ToList();
        return _tables.InTransaction(connection => Save(connection, member, owner, changes, rows));
    }

    /// <summary>The rows that hold any of those numbers. Both ends are found in the index.</summary>
    public IEnumerable<KeyValuePair<long, string>> Sent(string member, long first, long last) => _tables.Query(
        """
        SELECT messages FROM fix_sent
        WHERE member = @p0 AND first_seq <= @p2 AND last_seq BETWEEN @p1
          AND coalesce((SELECT min(last_seq) FROM fix_sent WHERE member = @p0 AND last_seq >= @p2), @p2)
        ORDER BY last_seq
        """,
        row => SentRows.Read(row.GetString(0)),
        member, first, last).SelectMany(round => round);

    public List<Note> LastingNotes(string member) => _tables.Query(
        "SELECT name, value FROM fix_note WHERE member = @p0 AND keep_until = @p1",
        row => new Note(row.GetString(0), Note.Always, Encoding.UTF8.GetBytes(row.GetString(1))), member, Note.Always);

    public string? FindNote(string member, string name) =>
        _tables.Query(
            "SELECT value FROM fix_note WHERE member = @p0 AND name = @p1", row => row.GetString(0), member, name)
            .FirstOrDefault();

    public void DropNotesBefore(string member, int day) =>
        _tables.Execute("DELETE FROM fix_note WHERE member = @p0 AND keep_until < @p1", member, day);

    private static void SaveEachNote(DbConnection connection, string member, IReadOnlyList<Note> notes)
    {
        var upsert = connection.Prepared($"INSERT INTO fix_note VALUES (?, ?, ?, ?) {ReplacingOldNote}");
        foreach (var note in notes)
        {
            upsert.With(member).With(note.Name).With(note.KeepUntil).WithUtf8(note.Json).Run();
        }
    }

    // As arrays, so that any number of notes is one round trip.
    private static void SaveNotesAtOnce(DbConnection connection, string member, IReadOnlyList<Note> notes)
    {
        if (notes.Count > 0)
        {
            connection.Execute(
                $"INSERT INTO fix_note SELECT @p0, * FROM unnest(@p1, @p2, @p3) {ReplacingOldNote}",
                member,
                notes.Select(note => note.Name).ToArray(),
                notes.Select(note => note.KeepUntil).ToArray(),
                notes.Select(note => Encoding.UTF8.GetString(note.Json)).ToArray());
        }
    }

    private bool Save(DbConnection connection, string member, long owner, SessionChanges changes, List<SentRow> rows)
    {
        var (epoch, nextOut, nextIn) = changes.Numbers;
        const string Update = """
            UPDATE fix_session SET beat = beat + 1, epoch = @p2, next_out = @p3, next_in = @p4
            WHERE member = @p0 AND owner = @p1 RETURNING 1
            """;
        if (connection.Scalar(Update, member, owner, epoch, nextOut, nextIn) is null)
        {
            return false;
        }

        if (changes.DropBelow > 0)
        {
            connection.Execute("DELETE FROM fix_sent WHERE member = @p0 AND last_seq < @p1", member, changes.DropBelow);
        }

        foreach (var (first, last, text) in rows)
        {
            connection.Execute("INSERT INTO fix_sent VALUES (@p0, @p1, @p2, @p3)", member, last, first, text);
        }

        if (IsShared)
        {
            SaveNotesAtOnce(connection, member, changes.Notes);
        }
        else
        {
            SaveEachNote(connection, member, changes.Notes);
        }

        return true;
    }

    private sealed record SentRow(long First, long Last, string Text);
}
