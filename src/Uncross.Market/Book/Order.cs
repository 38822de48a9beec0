namespace Uncross.Market;

/// <summary>A live order. <see cref="LiveOrders"/> reuses the object once the order is done.</summary>
internal sealed class Order
{
    private OrderKey _key;
    private OrderTerms _terms;

    // The key and the terms are large, so they are read by reference and not copied.
    public ref readonly OrderKey Key => ref _key;

    public long Number { get; set; }

    public ref readonly OrderTerms Terms => ref _terms;

    /// <summary>Buy or sell: a short sale is a sell.</summary>
    public Side Side { get; set; }

    public OrderPlace Place { get; set; }

    public int Open { get; set; }

    public int Filled { get; set; }

    public int Shown { get; set; }

    /// <summary>The price at which it trades. Zero for a market order, and for a peg that is off the book.</summary>
    public Price Working { get; set; }

    /// <summary>One tick behind <see cref="Working"/> while the order is slid, otherwise the same.</summary>
    public Price ShownPrice { get; set; }

    /// <summary>The limit, or the band at which the order is held. Zero if it has neither.</summary>
    public Price Cap { get; set; }

    /// <summary>
    /// Its place in time priority. This is a count and not a clock time, since many orders can share a nanosecond.
    /// </summary>
    public long Time { get; set; }

    /// <summary>
    /// The time priority of the shown shares. It is later than <see cref="Time"/> once a reserve order has been
    /// refilled.
    /// </summary>
    public long ShownTime { get; set; }

    /// <summary>True until the stop is elected.</summary>
    public bool IsStop { get; set; }

    /// <summary>False once an <c>iso</c> has joined the opening process as an ordinary order.</summary>
    public bool IsIso { get; set; }

    // The links live in the order, so that entering and cancelling allocate nothing and search nothing.
    public Order? Older { get; set; }

    public Order? Newer { get; set; }

    public Level? Level { get; set; }

    public bool IsHidden => !Terms.IsPlain && (Terms.Display == 0 || IsPeg);

    public bool IsShort => Terms.Side == Side.Short;

    public bool IsPeg => Terms.Peg is not null;

    public bool HasMinimum => Terms.MinQty is not null;

    public bool IsReserve => Terms.Display > 0;

    public bool IsSlid => ShownPrice != Working;

    /// <summary>The minimum quantity, which shrinks to what is left of the order.</summary>
    public int Minimum => Math.Min(Terms.MinQty ?? 0, Open);

    /// <summary>The shares that it must get on arrival to trade at all.</summary>
    public int Required => Terms.Tif == TimeInForce.Fok ? Open : Minimum;

    /// <summary>The shares that it shows on coming to rest, or when refilled.</summary>
    public int FullDisplay
    {
        get
        {
            if (Terms.IsPlain)
            {
                return Open;
            }

            return IsHidden ? 0 : Math.Min(Terms.Display ?? Open, Open);
        }
    }

    [ChangesState]
    public void SetKey(in OrderKey key) => _key = key;

    [ChangesState]
    public void SetTerms(in OrderTerms terms) => _terms = terms;

    [ChangesState]
    public void SetPricing(in Pricing pricing)
    {
        Working = pricing.Working;
        ShownPrice = pricing.ShownPrice;
        Cap = pricing.Cap;
    }

    public OrderView View()
    {
        Price? working = Working == Price.Zero ? null : Working;
        Price? shownPrice = Shown > 0 ? ShownPrice : null;
        return new OrderView(Key, Number, Terms, Place, Open, Filled, working, Shown, shownPrice, ShownTime);
    }
}
