using Uncross.Market;

namespace Uncross.History;

/// <summary>Follows the indicative price and the collars through a day. Each line breaks between auctions.</summary>
internal sealed class AuctionLines
{
    private TradeKind? _quoteOnlyFor;

    public List<IndicativePoint> Indicative { get; } = [];

    public List<BandsPoint> Collars { get; } = [];

    public void Read<TEvent>(TimeOfDay time, in TEvent happened)
        where TEvent : struct, IEvent
    {
        switch (happened)
        {
            case AuctionUpdate update:
                var point = new IndicativePoint(time, update.IndicativePrice, update.ReferencePrice);
                if (Indicative is not [.., var last] || last with { Time = time } != point)
                {
                    Indicative.Add(point);
                }

                break;
            case CollarsSet set:
                Collars.Add(new BandsPoint(time, set.Collars.Lower, set.Collars.Upper));
                break;
            case PhaseChanged changed when changed.Auction != _quoteOnlyFor:
                _quoteOnlyFor = changed.Auction;
                Break(time);
                break;
            case AuctionHeld or StageReached { Stage: Stage.Regular or Stage.AfterHours } when _quoteOnlyFor is null:
                Break(time);
                break;
        }
    }

    private void Break(TimeOfDay time)
    {
        if (Indicative is [.., { ReferencePrice: not null }])
        {
            Indicative.Add(new IndicativePoint(time, null, null));
        }

        if (Collars is [.., { Lower: not null }])
        {
            Collars.Add(new BandsPoint(time, null, null));
        }
    }
}
