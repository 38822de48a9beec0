namespace Uncross.Formats;

/// <summary>Writes the small groups of fields that several commands or events have.</summary>
internal static class SharedFields
{
    public static FieldWriter Order(this FieldWriter fields, in OrderKey order) => fields
        .Text("member"u8, order.Member)
        .Text("id"u8, order.Id);

    /// <summary>A blank key has a null member and id, so an absent order writes nothing.</summary>
    public static FieldWriter Order(this FieldWriter fields, OrderKey? order) =>
        fields.Order(order.GetValueOrDefault());

    public static FieldWriter Range(this FieldWriter fields, PriceRange range) => fields
        .Dollars("lower"u8, range.Lower)
        .Dollars("upper"u8, range.Upper);

    public static FieldWriter Execution(
        this FieldWriter fields, Price price, int qty, in OrderKey buyer, in OrderKey seller) => fields
        .Dollars("price"u8, price)
        .Number("qty"u8, qty)
        .Text("buyMember"u8, buyer.Member)
        .Text("buyId"u8, buyer.Id)
        .Text("sellMember"u8, seller.Member)
        .Text("sellId"u8, seller.Id);
}
