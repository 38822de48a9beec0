namespace Uncross.Members;

/// <summary>The letters by which Cboe's protocols say what an order did for the book.</summary>
public static class LiquidityCodes
{
    private const char Added = 'A';
    private const char Removed = 'R';
    private const char Auction = 'C';
    private const char Waiting = 'W';
    private const char Hidden = 'H';
    private const char Midpoint = 'm';
    private const char ContingentCross = 'Q';

    /// <param name="hasWaiting">Whether the protocol has a letter for an order that is not yet on the book.</param>
    public static char BaseOf(OrderReport report, bool hasWaiting) => report.Liquidity switch
    {
        Liquidity.Removed => Removed,
        Liquidity.Auction => Auction,
        Liquidity.Waiting when hasWaiting => Waiting,
        _ => Added,
    };

    /// <summary>Null for an ordinary fill.</summary>
    public static char? SubOf(OrderReport report) => report switch
    {
        { Trade.Kind: TradeKind.Cross } => ContingentCross,
        { Liquidity: not Liquidity.Added } => null,
        { Order.Terms.Peg: Peg.Midpoint } => Midpoint,
        { Order.Terms.Display: 0 } => Hidden,
        _ => null,
    };
}
