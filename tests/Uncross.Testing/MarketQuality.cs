using Uncross.Journal;
using Uncross.Market;

namespace Uncross.Testing;

/// <summary>What a stretch of one symbol's day was like. The book is sampled at each whole second.</summary>
public sealed class MarketQuality(Symbol symbol, TimeOfDay from, TimeOfDay to) : IEventSink
{
    private readonly SymbolMarket _market = new(symbol);
    private readonly List<double> _spreads = [];
    private readonly List<double> _atBest = [];
    private readonly List<double> _inFiveLevels = [];
    private readonly List<double> _orderSizes = [];
    private readonly List<double> _tradeSizes = [];
    private readonly TimeOfDay _from = from;
    private TimeOfDay _nextSample = from;
    private int _samples;
    private int _cancels;
    private int _events;
    private int _rejections;

    /// <summary>The share of the samples with a bid below an offer.</summary>
    public double Sound => (double)_spreads.Count / _samples;

    /// <summary>The median, in hundredths of a percent of the midpoint.</summary>
    public double Spread => Median(_spreads);

    /// <summary>The median of the shares shown at the best price of a side.</summary>
    public double AtBest => Median(_atBest);

    public double InFiveLevels => Median(_inFiveLevels);

    /// <summary>The orders that were meant to rest.</summary>
    public int Orders => _orderSizes.Count;

    public double MedianOrder => Median(_orderSizes);

    public double MeanOrder => _orderSizes.Average();

    public int Trades => _tradeSizes.Count;

    public double MeanTrade => _tradeSizes.Average();

    /// <summary>The shares of continuous trading.</summary>
    public double Volume => _tradeSizes.Sum();

    /// <summary>The cancels that were asked for, as a share of <see cref="Orders"/>.</summary>
    public double Cancelled => (double)_cancels / Orders;

    public double Rejected => (double)_rejections / _events;

    public static MarketQuality Of(SymbolJournal journal, TimeOfDay from, TimeOfDay to)
    {
        var quality = new MarketQuality(journal.Symbol, from, to);
        journal.ReadEvents(quality);
        quality.SampleBefore(to);
        return quality;
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        SampleBefore(TimeOfDay.Min(stamp.Time, to));
        _market.Apply(stamp, happened);
        if (stamp.Time < _from || stamp.Time >= to || !happened.IsPublished)
        {
            return;
        }

        _events++;
        switch (happened)
        {
            case Accepted { Terms.Tif: TimeInForce.Day or TimeInForce.Gtx } accepted:
                _orderSizes.Add(accepted.Terms.Qty);
                break;
            case Trade { Kind: TradeKind.Continuous } trade:
                _tradeSizes.Add(trade.Qty);
                break;
            case Cancelled { Reason: CancelReason.Requested }:
                _cancels++;
                break;
            case Market.Rejected:
                _rejections++;
                break;
        }
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);

    private void SampleBefore(TimeOfDay time)
    {
        for (; _nextSample < time; _nextSample += TimeSpan.FromSeconds(1))
        {
            _samples++;
            if (_market.Status()?.Nbbo is { Bid: { } bid, Ask: { } ask } && bid < ask)
            {
                _spreads.Add(2.0 * Percent.Whole * (ask - bid).Units / (ask + bid).Units);
            }

            var depth = _market.Depth(5);
            foreach (var side in new[] { depth.Bids, depth.Asks })
            {
                _atBest.Add(side.Take(1).Sum(level => level.Qty));
                _inFiveLevels.Add(side.Sum(level => level.Qty));
            }
        }
    }
}
