namespace Uncross.Members;

/// <summary>Where in the journal an event stands, and the request that caused it.</summary>
internal readonly record struct EventPlace(Symbol Symbol, WireIds Ids, Stamp Stamp, Origin? Origin)
{
    public OrderReport Report(ReportKind kind, MemberOrder order) =>
        new(kind, Symbol, Stamp, order) { Origin = Origin };

    /// <summary>Names one side of a trade. Sessions have stored their fills under these names.</summary>
    public string FillName(long tradeId, Side side) => Ids.Text(tradeId) + (side == Side.Buy ? 'B' : 'S');
}
