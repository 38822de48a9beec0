using System.Text;

namespace Uncross.Formats;

/// <summary>Writes commands as JSON Lines that read back as the same commands. It buffers: call <see cref="Flush"/> at the end.</summary>
public sealed class ScenarioWriter(Stream output)
{
    private const int BufferBytes = 60 * 1024;

    private readonly JsonLines _line = new();

    public void Write(in ScenarioLine line) => Write(line.Time, line.Symbol, line.Command);

    /// <summary>Leaves out a <see cref="ReportUnderlying"/>, which a run derives from the underlying's own commands.</summary>
    /// <param name="time">Null for a request's body.</param>
    /// <param name="symbol">Ignored for the commands that go to every symbol.</param>
    public void Write(TimeOfDay? time, Symbol? symbol, Command command)
    {
        if (CommandShape.Of(command.Type) is not { } shape)
        {
            return;
        }

        _line.Time("time"u8, command is StartDay ? null : time);
        _line.Keyword<CommandType>("type"u8, command.Type);
        _line.Text("symbol"u8, shape.Required.Contains(Field.Symbol) ? symbol?.Name : null);
        _line.Order((command as OrderCommand)?.Order);
        OfMember(command);
        OfMarketData(command);
        OfOperator(command);
        _line.EndLine();
        if (_line.Written.Length >= BufferBytes)
        {
            Flush();
        }
    }

    public void Flush()
    {
        output.Write(_line.Written);
        _line.Clear();
        output.Flush();
    }

    private void OfMember(Command command)
    {
        switch (command)
        {
            case EnterOrder order:
                _line.Terms(order.Terms);
                break;
            case ReplaceOrder replace:
                _line.Text("newId"u8, replace.NewId);
                _line.Number("qty"u8, replace.Qty);
                _line.Limit(replace.Limit, replace.ToMarket);
                _line.Dollars("stop"u8, replace.Stop);
                _line.Number("display"u8, replace.Display);
                break;
            case EnterCross cross:
                _line.Number("qty"u8, cross.Qty);
                _line.Dollars("price"u8, cross.Price);
                break;
            case Refuse refuse:
                _line.Keyword<CommandType>("request"u8, refuse.Request);
                _line.Order(refuse.Order);
                _line.Keyword<RejectReason>("reason"u8, refuse.Reason);
                _line.Text("text"u8, refuse.Text);
                break;
        }
    }

    private void OfMarketData(Command command)
    {
        switch (command)
        {
            case ReportQuote quote:
                _line.Text("venue"u8, quote.Venue);
                _line.Dollars("bid"u8, quote.Quote.Bid);
                _line.Dollars("ask"u8, quote.Quote.Ask);
                break;
            case ReportPrint print:
                _line.Text("venue"u8, print.Venue);
                _line.Dollars("price"u8, print.Price);
                _line.Number("qty"u8, print.Qty);
                _line.Flag("eligible"u8, print.Eligible, usual: true);
                break;
            case SupplyBands bands:
                _line.Range(bands.Bands);
                break;
            case ReportOfficialClose close:
                _line.Dollars("price"u8, close.Price);
                _line.Text("venue"u8, close.Venue);
                break;
        }
    }

    private void OfOperator(Command command)
    {
        switch (command)
        {
            case StartDay day:
                Day(day);
                break;
            case ListSymbol list:
                _line.Listing(list.Listing);
                break;
            case DesignateVenue designate:
                _line.Text("venue"u8, designate.Venue);
                break;
            case HaltTrading halt:
                _line.Keyword<HaltReason>("reason"u8, halt.Reason);
                break;
            case RescheduleAuction reschedule:
                _line.Keyword<ScheduledAuction>("auction"u8, reschedule.Auction);
                _line.Time("to"u8, reschedule.To);
                _line.Flag("force"u8, reschedule.Force);
                break;
            case SuspendAuction suspend:
                _line.Keyword<ScheduledAuction>("auction"u8, suspend.Auction);
                break;
            case ReviewTrade review:
                _line.Number("tradeId"u8, review.TradeId);
                break;
            case TripBreaker breaker:
                _line.Number("level"u8, breaker.Level);
                break;
            case ReportOutage outage:
                _line.Time("until"u8, outage.Until);
                break;
        }
    }

    // Whatever differs from the standard calendar and settings goes on the line, so that the file plays without a rules file.
    private void Day(StartDay day)
    {
        _line.Date("date"u8, day.Date);
        _line.Keyword<DayKind>("hours"u8, day.Kind == TradingCalendar.Standard.KindOf(day.Date) ? null : day.Kind);
        if (day.Settings != RuleSettings.Default)
        {
            var changed = Setting.All.Where(setting => !setting.ValueIn(day.Settings).Equals(setting.ValueIn(RuleSettings.Default)))
                .Select(setting => $"\"{setting.Name}\":\"{SettingText.Write(setting.ValueIn(day.Settings))}\"");
            _line.Literal("rules"u8, Encoding.UTF8.GetBytes($"{{{string.Join(',', changed)}}}"));
        }
    }
}
