namespace Uncross.Market;

/// <summary>A live order. Only <see cref="LiveOrders"/> changes it, and reuses the object once the order is done.</summary>
internal sealed class Order
{
    private OrderKey _key;
    private OrderTerms _terms;

    public ref OrderKey Key => ref _key;

    public long Number { get; set; }

    public ref OrderTerms Terms => ref _terms;

    /// <summary>Buy or sell: a short sale is a sell.</summary>
    public Side Side { get; set; }

    public OrderPlace Place { get; set; }

    public int Open { get; set; }

    public int Filled { get; set; }

    public int Shown { get; set; }

    /// <summary>The price at which it trades. Zero for a market order, and for a peg that is off the book.</summary>
    public Price Working { get; set; }

    /// <summary>One tick behind <see cref="Working"/> while the order is slid (rule 2.3), otherwise the same.</summary>
    public Price ShownPrice { get; set; }

    /// <summary>The limit, or the band at which the order is held (rule 4.4). Zero if it has neither.</summary>
    public Price Cap { get; set; }

    /// <summary>Its place in time: a count, since many orders can share a nanosecond.</summary>
    public long Time { get; set; }

    /// <summary>Later than <see cref="Time"/> once a reserve order has been refilled.</summary>
    public long ShownTime { get; set; }

    /// <summary>True until the stop is elected.</summary>
    public bool IsStop { get; set; }

    /// <summary>False once an <c>iso</c> has joined the opening process as an ordinary order (rule 5.1).</summary>
    public bool IsIso { get; set; }

    // The links live in the order, so that entering and cancelling allocate nothing and search nothing.
    public Order? Older { get; set; }

    public Order? Newer { get; set; }

    public Level? Level { get; set; }

    public bool IsHidden => !Terms.IsPlain && (Terms.Display == 0 || IsPeg);

    public bool IsPeg => Terms.Peg is not null;

    public bool HasMinimum => Terms.MinQty is not null;

    public bool IsReserve => Terms.Display > 0;

    public bool IsSlid => ShownPrice != Working;

    /// <summary>The minimum quantity, which shrinks to what is left of the order (rule 2.9).</summary>
    public int Minimum => Math.Min(Terms.MinQty ?? 0, Open);

    /// <summary>The shares that it shows on coming to rest, or when refilled.</summary>
    public int FullDisplay => Terms.IsPlain ? Open : IsHidden ? 0 : Math.Min(Terms.Display ?? Open, Open);

    public OrderView View() => new(
        Key, Number, Terms, Place, Open, Filled, Working == Price.Zero ? null : Working, Shown, Shown > 0 ? ShownPrice : null, ShownTime);
}
