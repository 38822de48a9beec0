namespace Uncross.Market;

/// <summary>
/// Keeps two orders of one member from trading with each other. See "Orders and the continuous book" in docs/rules.md.
/// </summary>
internal static class MatchPrevention
{
    public static bool Applies(Order incoming, Order resting) =>
        incoming.Terms.Prevent is not null
        && resting.Terms.Prevent is not null
        && incoming.Key.Member == resting.Key.Member;

    public static (int Incoming, int Resting) SharesToCancel(Prevention prevention, int incoming, int resting) =>
        prevention switch
        {
            Prevention.Newest => (incoming, 0),
            Prevention.Oldest => (0, resting),
            Prevention.Smallest when incoming < resting => (incoming, 0),
            Prevention.Smallest when resting < incoming => (0, resting),
            Prevention.Decrement => (Math.Min(incoming, resting), Math.Min(incoming, resting)),
            _ => (incoming, resting),
        };
}
