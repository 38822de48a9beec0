namespace Uncross.Simulation;

/// <summary>One symbol's traders. At each turn the dice choose which of them acts.</summary>
internal sealed class SymbolCrowd(Scene scene, TurnSchedule schedule) : ISymbolCrowd
{
    private const int TradesInAverage = 16;

    private readonly MarketMaker[] _makers = [new(scene, 1), new(scene, 2), new(scene, 3)];
    private readonly Investors _investors = new(scene);
    private readonly AuctionTraders _auctions = new(scene);
    private readonly OtherVenues _venues = new(scene);

    private Stamp Now => scene.Market.Now;

    public TimeOfDay? NextTurnAfter(TimeOfDay time) => schedule.NextAfter(time, scene.Market);

    public void Arrive()
    {
        scene.Begin(schedule.DiceAt(Now));
        if (!schedule.IsIdle && scene.IsTrading && !scene.IsLedByFile)
        {
            QuoteInFull();
        }
    }

    public void TakeTurn()
    {
        var dice = schedule.DiceAt(Now);
        var shocks = schedule.ShocksAt(Now);
        foreach (var shock in shocks)
        {
            scene.Begin(dice, shock.Move);
            Stage(shock);
        }

        if (shocks.Count == 0)
        {
            scene.Begin(dice);
            Act();
        }
    }

    public void Hear(in Trade trade)
    {
        var memory = scene.Memory;
        var average = memory.AveragePrice == 0 ? trade.Price.Units : memory.AveragePrice;
        memory.AveragePrice = average + ((trade.Price.Units - average) / TradesInAverage);

        var isSeller = Crowd.Owns(trade.Seller.Order.Member);
        var isWithOthers = isSeller != Crowd.Owns(trade.Buyer.Order.Member);
        if (isWithOthers && trade.Kind == TradeKind.Continuous && !scene.IsLedByFile)
        {
            memory.Demand += isSeller ? trade.Qty : -trade.Qty;
        }
    }

    public void Hear(Command command)
    {
        if (command is OrderCommand { Order.Member: var member } && Crowd.Owns(member))
        {
            var members = _makers.Select(maker => maker.Member).Concat(_investors.Members).Concat(_auctions.Members);
            members.ToList().ForEach(own => own.Forget());
        }
    }

    private void Stage(Shock shock)
    {
        if (shock.Halt is { } reason)
        {
            _venues.Halt(reason);
        }

        if (shock.Resume)
        {
            scene.Send(new ResumeTrading());
        }

        if (shock.Move is not null && scene.IsTrading)
        {
            ChaseValue();
        }

        if (shock.Imbalance != 0)
        {
            _auctions.StageImbalance(shock.Imbalance);
        }
    }

    private void Act()
    {
        _venues.ResumeIfDue();
        if (Now.Time == TurnSchedule.ClosingPrint(scene.Market))
        {
            _venues.Close();
        }
        else if (!scene.IsTrading)
        {
            ActInHalt();
        }
        else if (Now.Time == TurnSchedule.OpeningPrint(scene.Market) || scene.Status.Nbbo == default)
        {
            QuoteInFull();
        }
        else if (scene.IsFarFromValue)
        {
            ActOnNews();
        }
        else if (!scene.IsOption && TurnSchedule.IsNearAuction(scene.Market) && scene.Dice.Chance(10))
        {
            ActForAuction();
        }
        else
        {
            ActAsUsual();
        }
    }

    private void ActAsUsual()
    {
        _investors.StopChasing();
        _auctions.LeaveReopening();
        switch (scene.Dice.Below(100))
        {
            case < 56:
                AnyMaker().Quote();
                break;
            case < 70:
                _investors.RestAtRandom();
                break;
            case < 77:
                _investors.TakeAtRandom();
                break;
            case < 82:
                _investors.TradeOnValue();
                break;
            case < 85:
                _investors.FollowTrend();
                break;
            case < 95:
                _venues.Quote();
                break;
            default:
                _venues.Print();
                break;
        }
    }

    private void ActForAuction()
    {
        if (scene.Dice.Chance(55))
        {
            _auctions.Join();
        }
        else
        {
            _auctions.Answer();
        }
    }

    private void ActOnNews()
    {
        // We do not pause a symbol that is listed elsewhere. Its own venue does, after a few turns in a Limit State.
        if (scene is { IsListedElsewhere: true, IsLedByFile: false, Status.LimitState: LimitState.Limit }
            && scene.Dice.Chance(20))
        {
            _venues.Halt(HaltReason.Volatility);
        }
        else if (_investors.IsChasing)
        {
            AnyMaker().Quote();
        }
        else
        {
            ChaseValue();
        }
    }

    private void ActInHalt()
    {
        var mayReopen = scene.Status.Phase == Phase.QuoteOnly
            || (scene.Status.Phase == Phase.Halted && (scene.IsListedElsewhere || scene.IsOption));
        if (!mayReopen)
        {
            return;
        }

        _investors.StopChasing();
        AnyMaker().Quote();
        if (!scene.IsOption)
        {
            _auctions.JoinReopening();
        }

        // The listing venue's quote and print count only once it has resumed.
        if (scene.IsListedElsewhere && scene.Memory.PausedUntil == 0)
        {
            _venues.Open();
        }
    }

    private void ChaseValue()
    {
        _venues.Withdraw();
        _investors.Chase();
        if (!schedule.IsIdle)
        {
            QuoteInFull();
        }
    }

    private void QuoteInFull()
    {
        Array.ForEach(_makers, maker => maker.QuoteInFull());
        _venues.Open();
    }

    private MarketMaker AnyMaker() => _makers[scene.Dice.Below(_makers.Length)];
}
