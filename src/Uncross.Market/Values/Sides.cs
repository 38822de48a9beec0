namespace Uncross.Market;

/// <summary>Lets one piece of code serve buyers and sellers, where mirrored loops would drift apart.</summary>
internal static class Sides
{
    public static Side Opposite(this Side side) => side == Side.Buy ? Side.Sell : Side.Buy;

    /// <summary>The side of the book, on which a short sale is a sell.</summary>
    public static Side OfBook(this Side side) => side == Side.Buy ? Side.Buy : Side.Sell;

    /// <summary>A number that grows as the price gets more aggressive for this side.</summary>
    public static long Rank(this Side side, Price price) => side == Side.Buy ? price.Units : -price.Units;

    /// <summary>A number that sorts this side's prices with the most aggressive first.</summary>
    public static long SortKey(this Side side, Price price) => -side.Rank(price);

    /// <summary>Whether an order limited to <paramref name="limit"/> may trade at <paramref name="price"/>.</summary>
    public static bool Reaches(this Side side, Price limit, Price price) => side.Rank(limit) >= side.Rank(price);

    /// <summary>The less aggressive of the two.</summary>
    public static Price HoldTo(this Side side, Price price, Price? bound) =>
        bound is { } held && side.Reaches(price, held) ? held : price;

    /// <summary>The more aggressive of the two, if there is either.</summary>
    public static Price? Best(this Side side, Price? a, Price? b)
    {
        if (a is not { } first)
        {
            return b;
        }

        return b is not { } second || side.Reaches(first, second) ? a : b;
    }

    public static Price Beyond(this Side side, Price price, Price distance) =>
        side == Side.Buy ? price + distance : price - distance;
}
