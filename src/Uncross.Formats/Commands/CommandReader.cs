using System.Diagnostics;

namespace Uncross.Formats;

/// <summary>
/// Makes a command of a row. It turns down only what is malformed: whatever is well formed goes on to the rules,
/// as a <see cref="Refuse"/> if no command can hold it.
/// </summary>
/// <param name="defaultMember">Stands in for a missing <c>member</c>. Null makes that an error.</param>
public sealed class CommandReader(Row row, VenueRules rules, string? defaultMember)
{
    public const string HouseMember = "HOUSE";

    private static readonly FieldSet UsualOrderFields =
        FieldSet.Of(Field.Time, Field.Type, Field.Symbol, Field.Member, Field.Id, Field.Side, Field.Qty, Field.Price, Field.Tif);

    private readonly RowValues _values = new(row);

    public TimeOfDay? ReadTime() => _values.Time(Field.Time);

    public Symbol? ReadSymbol() => _values.SymbolIn(Field.Symbol);

    public CommandShape ReadShape() =>
        !row.Has(Field.Type) ? throw Field.Type.Fault("missing; every command needs it")
        : Keywords<CommandType>.TryRead(row[Field.Type], out var type) && CommandShape.Of(type) is { } shape ? shape
        : throw _values.NotOneOf(Field.Type, CommandShape.All.Select(known => known.Name));

    public Command Read(CommandShape shape)
    {
        shape.Check(row.Given);
        _values.Unheld = null;
        var command = Build(shape.Type);
        return _values.Unheld is var (field, reason, cause)
            ? new Refuse(shape.Type, (command as OrderCommand)?.Order, reason, $"The {field.Name()} {cause}.")
            : command;
    }

    private Command Build(CommandType type) => type switch
    {
        CommandType.Order => new EnterOrder(Key(), Terms()),
        CommandType.Cancel => new CancelOrder(Key()),
        CommandType.Replace => Replace(),
        CommandType.Cross => new EnterCross(Key(), Qty(), Needed(Field.Price)),
        CommandType.Quote => new ReportQuote(Venue(), new Quote(_values.PriceIn(Field.Bid), _values.PriceIn(Field.Ask))),
        CommandType.Print => new ReportPrint(Venue(), Needed(Field.Price), Qty(), _values.Flag(Field.Eligible) ?? true),
        CommandType.Bands => new SupplyBands(new PriceRange(Needed(Field.Lower), Needed(Field.Upper))),
        CommandType.OfficialClose => new ReportOfficialClose(Needed(Field.Price), _values.Venue(Field.Venue)),
        CommandType.Designate => new DesignateVenue(Venue()),
        CommandType.Halt => new HaltTrading(_values.Keyword<HaltReason>(Field.Reason) ?? HaltReason.Volatility),
        CommandType.Resume => new ResumeTrading(),
        CommandType.Reschedule => new RescheduleAuction(Auction(), _values.Time(Field.To)!.Value, _values.Flag(Field.Force) ?? false),
        CommandType.Suspend => new SuspendAuction(Auction()),
        CommandType.Review => new ReviewTrade(_values.Whole(Field.TradeId)!.Value),
        CommandType.Breaker => new TripBreaker(_values.SmallWhole(Field.Level)!.Value),
        CommandType.Outage => new ReportOutage(_values.Time(Field.Until)!.Value),
        CommandType.List => new ListSymbol(Listing()),
        CommandType.Day => Day(),
        CommandType.Refuse => Refusal(),
        _ => throw new UnreachableException($"{type} has a shape but no reader."),
    };

    private OrderKey Key() =>
        new(_values.Member() ?? defaultMember ?? throw Field.Member.Fault("missing; say whose order it is"), _values.Id(Field.Id)!);

    private int Qty() => _values.Shares(Field.Qty)!.Value;

    private Price Needed(Field field) => _values.PriceIn(field)!.Value;

    private string Venue() => _values.Venue(Field.Venue)!;

    private ScheduledAuction Auction() => _values.Keyword<ScheduledAuction>(Field.Auction)!.Value;

    private OrderTerms Terms()
    {
        if (!row.Has(Field.Price) && !row.Has(Field.Peg))
        {
            throw Field.Price.Fault("missing; give a limit or \"market\" (only a peg may leave it out)");
        }

        var isMarket = _values.IsMarket();
        var terms = new OrderTerms(_values.Keyword<Side>(Field.Side)!.Value, Qty())
        {
            Limit = isMarket ? null : _values.PriceIn(Field.Price),
            IsMarket = isMarket,
            Tif = _values.Keyword<TimeInForce>(Field.Tif) ?? TimeInForce.Day,
        };
        return row.Given.Without(UsualOrderFields).IsEmpty ? terms : WithRarerTerms(terms);
    }

    private OrderTerms WithRarerTerms(OrderTerms terms) => terms with
    {
        Expires = _values.Time(Field.Expires),
        Late = _values.Flag(Field.Late) ?? false,
        Stop = _values.PriceIn(Field.Stop),
        Display = _values.Shares(Field.Display),
        MinQty = _values.Shares(Field.MinQty),
        PostOnly = _values.Flag(Field.PostOnly) ?? false,
        PartialPostOnly = _values.PercentIn(Field.PartialPostOnly),
        Iso = _values.Flag(Field.Iso) ?? false,
        Slide = _values.Flag(Field.Slide) ?? true,
        Peg = _values.Keyword<Peg>(Field.Peg),
        PegOffset = _values.PriceIn(Field.PegOffset),
        Discretion = _values.PriceIn(Field.Discretion),
        Prevent = _values.Keyword<Prevention>(Field.Prevent),
        Customer = _values.Flag(Field.Customer) ?? false,
    };

    private ReplaceOrder Replace() => new(Key())
    {
        NewId = _values.Id(Field.NewId),
        Qty = _values.Shares(Field.Qty),
        Limit = _values.IsMarket() ? null : _values.PriceIn(Field.Price),
        ToMarket = _values.IsMarket(),
        Stop = _values.PriceIn(Field.Stop),
        Display = _values.Shares(Field.Display),
    };

    private Listing Listing()
    {
        var listing = new Listing
        {
            Kind = _values.Keyword<SecurityKind>(Field.Kind) ?? SecurityKind.Stock,
            Venue = _values.Venue(Field.Listing) is { } venue and not "OWN" ? venue : null,
            PreviousClose = _values.PriceIn(Field.PreviousClose),
            IssuePrice = _values.PriceIn(Field.IssuePrice),
            Tier = _values.SmallWhole(Field.Tier),
            RoundLot = _values.SmallWhole(Field.RoundLot),
            Underlying = _values.SymbolIn(Field.Underlying),
            Ticks = _values.Keyword<OptionTicks>(Field.Ticks),
        };
        return _values.Unheld is var (unheld, _, why) ? throw unheld.Fault(why)
            : listing.Problem() is var (field, cause) ? throw new BadLineException(field, cause)
            : listing;
    }

    private StartDay Day()
    {
        var date = _values.Date(Field.Date)!.Value;
        return new StartDay(
            date,
            _values.Keyword<DayKind>(Field.Hours) ?? rules.Calendar.KindOf(date),
            row.Has(Field.Rules) ? RulesFile.ReadInline(row[Field.Rules], rules.Settings) : rules.Settings);
    }

    private Refuse Refusal() => new(
        _values.Keyword<CommandType>(Field.Request)!.Value,
        row.Has(Field.Id) ? Key() : null,
        _values.Keyword<RejectReason>(Field.Reason)!.Value,
        _values.Text(Field.Text) is { Length: <= FileLimits.MaxRefusalText } text
            ? text
            : throw Field.Text.Fault($"is longer than the limit of {FileLimits.MaxRefusalText} characters"));
}
