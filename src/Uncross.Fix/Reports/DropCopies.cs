namespace Uncross.Fix;

/// <summary>Makes an order session's report into a drop copy's.</summary>
internal static class DropCopies
{
    /// <param name="orderSession">The name of the session that entered the order. Null if none did.</param>
    public static void Mark(Message report, string? orderSession, int replaces, SessionContext session)
    {
        // The order's own would address the report to the order session.
        var subId = report.Header.Find(Tags.TargetSubID);
        report.Header.RemoveField(Tags.SenderSubID);
        report.Header.RemoveField(Tags.TargetSubID);
        report.Put(CboeTags.OrigCompID, session.Id.Member);
        report.Echo(CboeTags.OrigSubID, subId);
        if (orderSession is not null)
        {
            report.Put(CboeTags.OrigSubID, SessionId.Parse(orderSession)?.SubId);
        }

        var digits = Base36.Text((ulong)replaces, length: 6).TrimStart('0');
        report.Put(CboeTags.ModifySequence, digits.PadLeft(2, '0'));
    }
}
