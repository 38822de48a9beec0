namespace Uncross.Market;

/// <summary>A command that a member sends about one order.</summary>
public abstract record OrderCommand : Command
{
    private protected OrderCommand(OrderKey order) => Order = order;

    public OrderKey Order { get; init; }
}

public sealed record EnterOrder(OrderKey Order, OrderTerms Terms) : OrderCommand(Order)
{
    public override CommandType Type => CommandType.Order;
}

public sealed record CancelOrder(OrderKey Order) : OrderCommand(Order)
{
    public override CommandType Type => CommandType.Cancel;
}

/// <summary>Changes a live order. Whatever is absent stays as it is.</summary>
public sealed record ReplaceOrder(OrderKey Order) : OrderCommand(Order)
{
    public override CommandType Type => CommandType.Replace;

    public string? NewId { get; init; }

    /// <summary>The new total, filled shares included.</summary>
    public int? Qty { get; init; }

    public Price? Limit { get; init; }

    public bool ToMarket { get; init; }

    public Price? Stop { get; init; }

    public int? Display { get; init; }

    /// <summary>Marks a sale as long, short or short exempt. It cannot change a buy.</summary>
    public Side? Side { get; init; }
}

/// <summary>A qualified contingent cross.</summary>
public sealed record EnterCross(OrderKey Order, int Qty, Price Price) : OrderCommand(Order)
{
    public override CommandType Type => CommandType.Cross;

    /// <summary>The entering member's side.</summary>
    public Side Side { get; init; }

    /// <summary>The member on the other side. Absent if that is the entering member.</summary>
    public string? ContraMember { get; init; }

    /// <summary>The other side's id. Absent if it is the same as the cross's own.</summary>
    public string? ContraId { get; init; }

    /// <summary>The order on the other side.</summary>
    public OrderKey Contra => new(ContraMember ?? Order.Member, ContraId ?? Order.Id);
}

/// <summary>
/// Stands for a command that was turned down before it reached the rules, such as a price finer than $0.0001,
/// so that its rejection is journaled like any other.
/// </summary>
public sealed record Refuse(CommandType Request, OrderKey? Order, RejectReason Reason, string Text) : Command
{
    public override CommandType Type => CommandType.Refuse;
}
