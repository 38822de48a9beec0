using System.Globalization;

namespace Uncross.Simulation;

/// <summary>What one symbol's traders see at their turn, and their way to send commands.</summary>
/// <param name="isLedByFile">A played file sets the price, so the crowd has no value of its own.</param>
internal sealed class Scene(ISymbolAccess symbol, CrowdMemory memory, FairValue fairValue, bool isLedByFile)
{
    // A step is a fiftieth of a day's standard deviation, or a tick if that is more.
    private const double StepsPerDeviation = 50;
    private const int WidestSoundSpread = 40;
    private const int StepsToBeFar = 20;
    private const double FractionToBeFar = 0.01;

    // Others' net buying raises the value for the rest of the day: by a step for each so many lots.
    private const int LotsPerStep = 20;
    private const double MostImpact = 0.2;

    // The makers close this part of the gap between the book and the value each time that they quote.
    private const int GapParts = 3;

    private Dice _dice;
    private SymbolStatus? _status;

    public SymbolMarket Market => symbol.Market;

    public bool IsLedByFile => isLedByFile;

    public ref Dice Dice => ref _dice;

    public SymbolStatus Status
    {
        get
        {
            _status ??= Market.Status()!;
            return _status;
        }
    }

    public CrowdMemory Memory
    {
        get
        {
            var today = Market.Now.Date.DayNumber;
            if (memory.Day != today)
            {
                memory.Day = today;
                memory.Demand = 0;
                memory.AveragePrice = 0;
                memory.PausedUntil = 0;
            }

            return memory;
        }
    }

    public bool IsOption => Market.Listing!.Underlying is not null;

    public bool IsListedElsewhere => !IsOption && Market.Listing!.Venue is not null;

    public bool IsTrading => Status.Phase is Phase.PreMarket or Phase.Regular or Phase.AfterHours;

    /// <summary>The size in which the crowd thinks: a round lot of shares, or five contracts.</summary>
    public int Lot => Market.Listing!.RoundLot ?? (IsOption ? 5 : 100);

    /// <summary>The time in force of an order that is to rest.</summary>
    public TimeInForce Resting => IsOption ? TimeInForce.Day : TimeInForce.Gtx;

    /// <summary>The distance between the prices at which the crowd quotes.</summary>
    public Price Step { get; private set; }

    public Price Value { get; private set; }

    /// <summary>The NBBO's midpoint as the turn began, or the value if the NBBO was not sound.</summary>
    public Price Middle { get; private set; }

    /// <summary>The price around which the crowd quotes.</summary>
    public Price Centre { get; private set; }

    /// <summary>Whether there has been news: the value is far from the book, or beyond a band.</summary>
    public bool IsFarFromValue { get; private set; }

    /// <summary>Looks at the market anew.</summary>
    /// <param name="move">A move that is staged at this very instant.</param>
    public void Begin(Dice dice, Percent? move = null)
    {
        _dice = dice;
        _status = null;
        var status = Status;
        var basis = isLedByFile
            ? FairValue.Scaled(PriceOfFile(status), FairValue.FactorOf(move))
            : fairValue.At(status);
        Step = Price.Max(Market.TickAt(basis), FairValue.Scaled(basis, fairValue.Volatility / StepsPerDeviation));
        var impact = (double)Memory.Demand / Lot / LotsPerStep * Step.Units / basis.Units;
        Value = FairValue.Scaled(basis, 1 + Math.Clamp(impact, -MostImpact, MostImpact));

        var isSound = IsTrading && status.Nbbo.Ask - status.Nbbo.Bid < Steps(WidestSoundSpread);
        Middle = isSound ? status.Nbbo.Midpoint ?? Value : Value;
        IsFarFromValue = IsFar(Middle) || status.Bands?.Contains(Value) == false || move is not null;
        Centre = IsFarFromValue ? Value : Middle + new Price((Value - Middle).Units / GapParts);
    }

    public bool IsFar(Price price) =>
        price.DistanceTo(Value) > Price.Max(Steps(StepsToBeFar), FairValue.Scaled(Value, FractionToBeFar));

    public Price Steps(double count) => new((long)(Step.Units * count));

    /// <summary>
    /// The price so many steps behind another for that side, or ahead of it if they are negative. It is rounded to the
    /// tick behind.
    /// </summary>
    public Price Behind(Side side, Price price, double steps)
    {
        var exact = side == Side.Buy ? price - Steps(steps) : price + Steps(steps);
        var units = Math.Clamp(exact.Units, 1, Price.Highest.Units);
        var tick = Market.TickAt(new Price(units)).Units;
        var below = units - (units % tick);
        return new Price(side == Side.Buy || below == units ? below : below + tick);
    }

    /// <summary>The same price, unless that would lock or cross the NBBO.</summary>
    public Price Passive(Side side, Price price)
    {
        if (Far(side) is not { } far)
        {
            return price;
        }

        return side == Side.Buy
            ? Price.Min(price, Behind(side, far - new Price(1), 0))
            : Price.Max(price, Behind(side, far + new Price(1), 0));
    }

    /// <summary>The offer for a buyer, and the bid for a seller.</summary>
    public Price? Far(Side side) => side == Side.Buy ? Market.Nbbo.Ask : Market.Nbbo.Bid;

    /// <summary>A usual order's shares: mostly one lot, and now and then ten.</summary>
    public int Size(int times = 1)
    {
        var lots = Dice.Below(100) switch
        {
            < 66 => 1,
            < 84 => 2,
            < 92 => 3,
            < 98 => 5,
            _ => 10,
        };
        return Shares((long)lots * times);
    }

    public int Shares(long lots) => (int)Math.Min(lots * Lot, Limits.MaxOrderQty);

    /// <summary>An id that no earlier order has had, since each order causes an event.</summary>
    public string NewId() => (Market.Now.Seq + 1).ToString(CultureInfo.InvariantCulture);

    public void Send(Command command)
    {
        symbol.Send(command);
        _status = null;
    }

    private Price PriceOfFile(SymbolStatus status)
    {
        var spread = status.Nbbo.Ask - status.Nbbo.Bid;
        return status.Nbbo.Midpoint is { } middle && spread < FairValue.Scaled(middle, 2 * FractionToBeFar)
            ? middle
            : status.LastSale ?? fairValue.Anchor(status);
    }
}
