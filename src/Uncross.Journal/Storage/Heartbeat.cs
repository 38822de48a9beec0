using System.Data.Common;
using Google.Protobuf;

namespace Uncross.Journal;

/// <summary>
/// Where a running clock last stood. It is one row, written again every second, so that the venue can tell how long it
/// was down without a record for each second. It is no part of the audited journal.
/// </summary>
/// <param name="Version">The version of the clock's last record.</param>
public sealed record Heartbeat(long Version, ClockSetting Setting)
{
    internal static Heartbeat? Read(DbDataReader row)
    {
        try
        {
            return row.IsDBNull(1)
                ? null
                : new(row.GetInt64(0), ClockSetting.Parser.ParseFrom(row.GetFieldValue<byte[]>(1)));
        }
        catch (InvalidProtocolBufferException error)
        {
            throw new JournalException("The clock's heartbeat is damaged. Set clock_heartbeat.setting to NULL.", error);
        }
    }

    /// <returns>False, with nothing stored, if a later owner of the clock has written its own.</returns>
    /// <exception cref="JournalException">The database cannot be written.</exception>
    public bool TryStore(JournalDatabase database)
    {
        const string Update =
            "UPDATE clock_heartbeat SET version = @p0, setting = @p1 WHERE version <= @p0 RETURNING 1";
        try
        {
            return database.Write(connection => connection.Scalar(Update, Version, Setting.ToByteArray())) is not null;
        }
        catch (Exception error) when (JournalDatabase.IsFailure(error))
        {
            throw new JournalException($"{database.Name} cannot be written: {error.GetBaseException().Message}", error);
        }
    }
}
