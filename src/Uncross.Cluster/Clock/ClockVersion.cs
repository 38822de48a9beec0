namespace Uncross.Cluster;

/// <summary>
/// Orders the clock's announcements: by the owner's term, and then by the number of its last record. The number alone
/// would go back if the database did.
/// </summary>
internal static class ClockVersion
{
    private const int RecordBits = 32;

    public static long Of(int term, long record) => ((long)term << RecordBits) + record;

    public static long RecordOf(long version) => version - Of(TermOf(version), 0);

    public static int TermOf(long version) => (int)(version >> RecordBits);
}
