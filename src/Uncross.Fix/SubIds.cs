namespace Uncross.Fix;

/// <summary>Cboe's members send these header tags, and expect them back the other way round.</summary>
internal static class SubIds
{
    private static readonly (int Theirs, int Ours)[] Swapped =
    [
        (Tags.SenderSubID, Tags.TargetSubID),
        (Tags.TargetSubID, Tags.SenderSubID),
        (Tags.OnBehalfOfCompID, Tags.DeliverToCompID),
        (Tags.OnBehalfOfSubID, Tags.DeliverToSubID),
    ];

    public static bool IsOurs(int tag) => Array.Exists(Swapped, pair => pair.Ours == tag);

    /// <summary>Copies each of them that the member's message has, under the tag in which it goes back.</summary>
    public static void CopySwapped(Message message, Dictionary<int, string> reply)
    {
        foreach (var (theirs, ours) in Swapped)
        {
            if (message.Header.Find(theirs) is { } value)
            {
                reply[ours] = value;
            }
        }
    }
}
