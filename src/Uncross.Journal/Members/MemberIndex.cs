using System.Data.Common;
using System.Text;

namespace Uncross.Journal;

/// <summary>
/// The table that says which records are about each member. A trigger fills it in the record's own transaction, so it
/// is never behind the journal. It is derived from the records, and is no part of what is audited.
/// </summary>
internal static class MemberIndex
{
    public const string TableName = "member_record";

    public const string SqliteSchema = $"""
        {Table} WITHOUT ROWID;
        {PlaceIndex};
        CREATE TRIGGER index_members AFTER INSERT ON journal WHEN NEW.tags <> '' BEGIN
          INSERT OR IGNORE INTO member_record
          SELECT value, NEW.persistence_id, NEW.sequence_number, NEW.ordering, NULL
          FROM json_each('["' || replace(NEW.tags, ';', '","') || '"]') WHERE value <> '';
        END;
        """;

    public const string PostgresSchema = $"""
        {Table};
        {PlaceIndex};
        CREATE FUNCTION uncross_index_members() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN
          INSERT INTO member_record
          SELECT tag, NEW.persistence_id, NEW.sequence_number, NEW.ordering, NULL
          FROM unnest(string_to_array(NEW.tags, ';')) AS tag WHERE tag <> ''
          ON CONFLICT DO NOTHING;
          RETURN NULL;
        END $$;
        CREATE TRIGGER index_members AFTER INSERT ON journal FOR EACH ROW WHEN (NEW.tags <> '')
          EXECUTE FUNCTION uncross_index_members();
        """;

    // It hops along the index from member to member.
    public const string EveryKey = """
        WITH RECURSIVE members (id) AS (
          SELECT min(member) FROM member_record
          UNION ALL
          SELECT (SELECT min(member) FROM member_record WHERE member > members.id) FROM members WHERE id IS NOT NULL)
        SELECT id FROM members WHERE id IS NOT NULL
        """;

    // `place` numbers a member's records across symbols. Readers give it, so that writers need share no counter.
    private const string Table = """
        CREATE TABLE member_record (
          member TEXT NOT NULL,
          persistence_id TEXT NOT NULL,
          sequence_number BIGINT NOT NULL,
          ordering BIGINT NOT NULL,
          place BIGINT,
          PRIMARY KEY (member, persistence_id, sequence_number))
        """;

    private const string PlaceIndex = "CREATE INDEX member_place ON member_record (member, place, ordering)";

    // A page must fit in memory, and be read within a node's time-out, even if its records are large.
    private const int RecordsPerPage = 32;

    /// <summary>A name in hexadecimal, because it may hold any character, even the one that separates tags.</summary>
    public static string KeyOf(string member) => Convert.ToHexStringLower(Encoding.UTF8.GetBytes(member));

    public static string MemberOf(string key) => Encoding.UTF8.GetString(Convert.FromHexString(key));

    /// <summary>Indexes the records that were stored before there was an index.</summary>
    public static void AddStoredRecords(DbConnection connection)
    {
        var page = PageAfter(connection, long.MinValue);
        while (page.Count > 0)
        {
            foreach (var row in page)
            {
                Add(connection, row);
            }

            page = PageAfter(connection, page[^1].Ordering);
        }
    }

    private static List<Row> PageAfter(DbConnection connection, long ordering) => connection.Rows(
        $"""
        SELECT ordering, persistence_id, sequence_number, message FROM journal
        WHERE ordering > @p0 ORDER BY ordering LIMIT {RecordsPerPage}
        """,
        row => new Row(row.GetInt64(0), row.GetString(1), row.GetInt64(2), row.GetFieldValue<byte[]>(3)),
        ordering);

    private static void Add(DbConnection connection, Row row)
    {
        foreach (var member in MembersIn(row.Bytes))
        {
            connection.Execute(
                "INSERT INTO member_record VALUES (@p0, @p1, @p2, @p3, NULL)",
                KeyOf(member),
                row.Stream,
                row.Number,
                row.Ordering);
        }
    }

    private static string[] MembersIn(byte[] bytes)
    {
        var members = new MemberCollector();
        try
        {
            if (JournalRecord.Open(bytes).Entry.Commit is { } commit)
            {
                EventDecoder.Read(commit.Events.Span, members, Wanted.Published);
            }
        }
        catch (InvalidDataException)
        {
            // One symbol's damage must not keep the others from starting. Its own recovery and the audit report it.
        }

        return members.Take();
    }

    private sealed record Row(long Ordering, string Stream, long Number, byte[] Bytes);
}
