namespace Uncross.Fix;

/// <summary>The venue's own FIX.</summary>
internal sealed class UncrossDialect : FixDialect
{
    // An ExecID is a number from the journal and one of these letters, so that no two reports share one.
    private const char BuyFill = 'B';
    private const char SellFill = 'S';
    private const char OrderChange = 'E';
    private const char Restatement = 'D';
    private const char BuyAmendment = 'U';
    private const char SellAmendment = 'V';

    private readonly Dictionary<Symbol, WireIds> _ids = [];

    public override string DictionaryPath => PathOf("UncrossFIX42.xml");

    public override string ExecIdOf(OrderReport report)
    {
        var isBuy = report.Order.Terms.Side == Side.Buy;
        var symbol = report.Symbol;
        var seq = report.Stamp.Seq;
        return report.Kind switch
        {
            ReportKind.Filled => IdOf(symbol, report.Trade!.Id, isBuy ? BuyFill : SellFill),
            ReportKind.Busted or ReportKind.Corrected => IdOf(symbol, seq, isBuy ? BuyAmendment : SellAmendment),
            ReportKind.Decremented or ReportKind.MatchedForClose => IdOf(symbol, seq, Restatement),
            _ => ExecIdOfEvent(symbol, report.Stamp),
        };
    }

    public override string ExecIdOfEvent(Symbol symbol, Stamp stamp) => IdOf(symbol, stamp.Seq, OrderChange);

    public override string ExecIdOfRefusal(SessionStore store) => $"R{store.Epoch}-{store.NextOut}";

    public override string TextOf(char code, string text) => text;

    public override void Finish(Message message, OrderReport report) => message.Put(Tags.Text, report switch
    {
        { Kind: ReportKind.Filled, Trade: { } trade } => $"{Keywords<TradeKind>.NameOf(trade.Kind)} trade {trade.Id}",
        { Reason: { } reason } => Keywords<CancelReason>.NameOf(reason),
        _ => null,
    });

    private string IdOf(Symbol symbol, long count, char letter)
    {
        if (!_ids.TryGetValue(symbol, out var ids))
        {
            ids = new WireIds(symbol);
            _ids.Add(symbol, ids);
        }

        return ids.Text(count) + letter;
    }
}
