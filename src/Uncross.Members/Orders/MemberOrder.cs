using System.Text.Json.Serialization;

namespace Uncross.Members;

/// <summary>An order as its member has been told of it. It is stored as JSON, so its names are promises.</summary>
public sealed class MemberOrder
{
    public required string OrderId { get; init; }

    public required string Symbol { get; init; }

    /// <summary>The id and terms, in the journal's own encoding.</summary>
    public byte[] Entry
    {
        get => Inputs.Encode([new EnterOrder(new OrderKey("", Id), Terms)]).ToByteArray();
        init
        {
            var entry = (EnterOrder)Inputs.Decode(Google.Protobuf.ByteString.CopyFrom(value))[0];
            Id = entry.Order.Id;
            Terms = entry.Terms;
        }
    }

    [JsonIgnore]
    public string Id { get; set; } = "";

    /// <summary>Its quantity is OrderQty, which a restatement lowers.</summary>
    [JsonIgnore]
    public OrderTerms Terms { get; set; } = new(Side.Buy, 0);

    /// <summary>The tags that come back on every report, as the member wrote them.</summary>
    public Dictionary<int, string> Echo { get; init; } = [];

    /// <summary>The name of the session that entered it. Null if it came through none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Session { get; init; }

    /// <summary>How many times it has been replaced.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Replaces { get; set; }

    /// <summary>Where it last came to rest. Only a BOE session keeps this.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Placement? Placement { get; set; }

    public int Leaves { get; set; }

    public int Filled { get; set; }

    /// <summary>The sum of price times shares over its fills, in units of $0.0001.</summary>
    public long Paid { get; set; }

    public bool IsElected { get; set; }

    /// <summary>Null before its first fill or its cancel, and in an order that an older release stored.</summary>
    public bool? IsCancelled { get; set; }

    /// <summary>Whether it has finished without being filled in full.</summary>
    [JsonIgnore]
    public bool WasCancelled => Leaves == 0 && (IsCancelled ?? Filled < Terms.Qty);

    [JsonIgnore]
    public decimal AveragePrice => Filled == 0 ? 0 : decimal.Round((decimal)Paid / Filled / Price.UnitsPerDollar, 8);

    /// <param name="shares">Negative to take a fill back.</param>
    internal void AddFill(int shares, Price price)
    {
        Filled += shares;
        Paid += shares * price.Units;
    }
}

/// <summary>
/// The last record of a symbol whose events the member has been sent, and that record's last <c>seq</c>.
/// </summary>
public sealed record Cursor(string Symbol, long Record, long Seq);

/// <summary>An order's prices on the book, in units of $0.0001.</summary>
/// <param name="ShownUnits">0 for a hidden order.</param>
public sealed record Placement(long WorkingUnits, long ShownUnits);

/// <summary>The order that last had an id, before it finished or was replaced.</summary>
internal sealed record PastId(string OrderId);

/// <summary>What a bust or correction needs to know of a fill.</summary>
internal sealed record Fill(
    string OrderId,
    long PriceUnits,
    TradeKind Kind = default,
    Liquidity Liquidity = default,
    int Day = 0,
    long Nanoseconds = 0);
