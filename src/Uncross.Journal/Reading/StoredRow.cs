using System.Data.Common;
using System.Globalization;

namespace Uncross.Journal;

/// <summary>A row of the journal table or the snapshot table, which has not been checked yet.</summary>
/// <param name="IsRecord">Whether the row is not marked as deleted, and names our serializer and manifest.</param>
internal sealed record StoredRow(byte[] Bytes, bool IsRecord, long Number)
{
    /// <summary>
    /// Reads the bytes, the deleted mark, the serializer's id, the manifest and the number, in order.
    /// </summary>
    public static StoredRow Read(DbDataReader row)
    {
        // SQLite gives every flag and integer as a long.
        var isRecord = row.GetValue(1) is false or 0L
            && row.GetValue(2) is RecordSerializer.Id or (long)RecordSerializer.Id
            && row.GetValue(3) is RecordSerializer.RecordManifest;
        var bytes = row.IsDBNull(0) ? [] : row.GetFieldValue<byte[]>(0);
        return new StoredRow(bytes, isRecord, row.GetInt64(4));
    }

    /// <exception cref="JournalDamagedException">The row is not that record, as it was written.</exception>
    public JournalRecord OpenRecord(string stream, long number) => Open(stream, number, faultPrefix: "");

    /// <exception cref="JournalDamagedException">The row is not that snapshot, as it was written.</exception>
    public JournalRecord OpenSnapshot(string stream, long number) => Open(stream, number, "has a snapshot that ");

    private JournalRecord Open(string stream, long number, string faultPrefix)
    {
        try
        {
            return Check(stream, number);
        }
        catch (InvalidDataException error)
        {
            throw new JournalDamagedException(stream, number, faultPrefix + error.Message);
        }
    }

    private JournalRecord Check(string stream, long number)
    {
        if (Number != number)
        {
            throw new InvalidDataException("is missing");
        }

        if (!IsRecord)
        {
            throw new InvalidDataException("is marked as deleted or as another format");
        }

        var record = JournalRecord.Open(Bytes);
        if (record.Entry.Stream != stream || record.Number != number)
        {
            throw new InvalidDataException(string.Create(
                CultureInfo.InvariantCulture,
                $"is out of place: it holds record {record.Number} of {Streams.Describe(record.Entry.Stream)}"));
        }

        return record;
    }
}
