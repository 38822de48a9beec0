namespace Uncross.Members;

/// <summary>A reader's place among one member's records.</summary>
/// <param name="first">The place of the first record wanted, from 1.</param>
public sealed class MemberCursor(MemberJournal journal, long first)
{
    private long _next = first;
    private StreamHead? _last;

    /// <summary>Whether the database has lost the last record that was read.</summary>
    public bool HasLostItsPlace() => _last is not null && !journal.StillHas(_next - 1, _last);

    /// <summary>The records stored up to now. One counts as read when the caller asks for the next.</summary>
    public IEnumerable<MemberRecord> Unread()
    {
        foreach (var found in journal.Records(_next, journal.Length()))
        {
            yield return found;
            var record = found.Record;
            _last = new StreamHead { Stream = record.Entry.Stream, Number = record.Number, Hash = record.Hash };
            _next = found.Place + 1;
        }
    }
}
