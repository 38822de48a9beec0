namespace Uncross.Market;

/// <summary>What the rules need of one day's sales and official prices.</summary>
internal sealed class Tape(Price? previousClose)
{
    /// <summary>For an IPO this is the issue price. An option has none.</summary>
    public Price? PreviousClose { get; } = previousClose;

    public Price? LastSale { get; private set; }

    public Price? LastRegularSale { get; private set; }

    public Sale? OurLastRegularSale { get; private set; }

    public Price? OfficialOpen { get; private set; }

    public Price? OfficialClose { get; private set; }

    public long Volume { get; set; }

    [ChangesState]
    public void Record(TimeOfDay time, in SaleNoted sale)
    {
        LastSale = sale.Price;
        if (sale.InRegularHours)
        {
            LastRegularSale = sale.Price;
            OurLastRegularSale = sale.IsOurs ? new Sale(time, sale.Price) : OurLastRegularSale;
        }
    }

    [ChangesState]
    public void Record(in OfficialPrice official)
    {
        if (official.Kind == OfficialKind.Close)
        {
            OfficialClose = official.Price;
        }
        else
        {
            OfficialOpen = official.Price;
        }
    }
}
