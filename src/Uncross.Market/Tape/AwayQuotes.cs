namespace Uncross.Market;

/// <summary>The other venues' latest quotes, and the best of them.</summary>
internal sealed class AwayQuotes
{
    private readonly Dictionary<string, Quote> _byVenue = [];

    public IReadOnlyDictionary<string, Quote> ByVenue => _byVenue;

    public Quote Best { get; private set; }

    /// <summary>
    /// The bands in force. They are kept here because a quote through a band is left out of the best.
    /// </summary>
    public PriceRange? Bands
    {
        get;
        set
        {
            field = value;
            FindBest();
        }
    }

    [ChangesState]
    public void Record(string venue, Quote quote)
    {
        if (quote == default)
        {
            _byVenue.Remove(venue);
        }
        else
        {
            _byVenue[venue] = quote;
        }

        FindBest();
    }

    [ChangesState]
    public void Forget()
    {
        _byVenue.Clear();
        Best = default;
    }

    [ChangesState]
    private void FindBest()
    {
        Price? bid = null;
        Price? ask = null;
        foreach (var quote in _byVenue.Values)
        {
            bid = quote.Bid > Bands?.Upper ? bid : Side.Buy.Best(bid, quote.Bid);
            ask = quote.Ask < Bands?.Lower ? ask : Side.Sell.Best(ask, quote.Ask);
        }

        Best = new Quote(bid, ask);
    }
}
