namespace Uncross.Cluster;

/// <summary>One symbol's crowd, from the symbol's side: when it next acts, and its way into the market.</summary>
/// <param name="crowd">Null if the node has none.</param>
internal sealed class CrowdTurns(GuardedMarket market, ICrowd? crowd) : ISymbolAccess
{
    private ISymbolCrowd? _traders;

    public SymbolMarket Market => market.Market;

    /// <summary>Null until a crowd has been in the symbol.</summary>
    public CrowdMemory? Memory { get; set; }

    /// <summary>
    /// Null until the symbol is listed. They join late, so that they get the memory that was recovered.
    /// </summary>
    public ISymbolCrowd? Traders
    {
        get
        {
            if (_traders is null && crowd is not null && Market.Listing is not null)
            {
                Memory ??= new CrowdMemory();
                _traders = crowd.Join(this, Memory);
            }

            return _traders;
        }
    }

    /// <summary>Every turn up to the market's time has been taken, or was lost in an outage.</summary>
    public Moment? Next
    {
        get
        {
            if (Traders is not { } traders || market.IsHeld)
            {
                return null;
            }

            var today = Market.Now.Date;
            var after = Moment.Max(market.Now, crowd!.Setting.From).On(today);
            return traders.NextTurnAfter(after) is { } time ? new Moment(today, time) : default(Moment?);
        }
    }

    public void Take(Moment turn)
    {
        market.StandAt(turn.Time);
        if (!market.IsHeld)
        {
            Traders!.TakeTurn();
        }
    }

    void ISymbolAccess.Send(Command command) => market.Decide(Market.Now.Time, command);
}
