using Akka.Persistence.Journal;

namespace Uncross.Cluster;

/// <summary>
/// Has Akka write a record's members in its row's <c>tags</c>, where the member index's trigger reads them.
/// </summary>
internal sealed class MemberTagger : IWriteEventAdapter
{
    public string Manifest(object evt) => "";

    public object ToJournal(object evt) =>
        evt is JournalRecord { Entry.Commit.Members.Count: > 0 } record ? new Tagged(record, record.MemberTags) : evt;
}
