using System.Globalization;

namespace Uncross.Boe;

/// <summary>The fields that come back on every report of an order.</summary>
internal static class OrderFields
{
    private const int MaturityMonthYearTag = 200;
    private const int StrikePriceTag = 202;
    private const int MaturityDayTag = 205;
    private const int TimeInForceTag = 59;
    private const int CmtaNumberKey = -1;
    private const long UnitsPerCent = 100;

    // Each is kept under its FIX tag, so that a drop copy can show it. A key below zero is for BOE's reports alone.
    private static readonly (Field Field, int Key)[] EchoedText =
    [
        (Field.Account, 1), (Field.ExecInst, 18), (Field.Capacity, 47), (Field.Symbol, 55), (Field.SymbolSfx, 65),
        (Field.OpenClose, 77), (Field.PutOrCall, 201), (Field.ClearingFirm, 439), (Field.ClearingAccount, 440),
        (Field.EchoText, -58), (Field.ExDestination, -100), (Field.LocateBroker, -5700), (Field.PreventMatch, -7928),
        (Field.RoutingInst, -9303), (Field.RouteDeliveryMethod, -9350), (Field.RoutStrategy, -9400),
        (Field.ExtExecInst, -9416), (Field.DisplayIndicator, -9479), (Field.AttributedQuote, -9732),
        (Field.CmcSessions, 25020), (Field.CrossTradeFlag, -2), (Field.RoutingFirmId, -3),
        (Field.ClearingOptionalData, -4),
    ];

    /// <exception cref="RefusedException">A field holds what another protocol could not carry.</exception>
    public static void CopyEchoed(BoeMessage order, Origin origin)
    {
        foreach (var (field, key) in EchoedText)
        {
            if (order.Has(field))
            {
                var text = order.Text(field);
                origin.Tags[key] = text.AsSpan().ContainsAnyExceptInRange(' ', '~')
                    ? throw new RefusedException($"{field} is printable ASCII.")
                    : text;
            }
        }

        RefusedException.ThrowIf(
            order.Letter(Field.OpenClose) is not ('\0' or 'O' or 'C' or 'N'), "OpenClose is O, C or N.");
        origin.Firm = order.Text(Field.ClearingFirm).Trim();
        origin.RiskGroup = order.Has(Field.RiskGroupId) ? $"{order.Number(Field.RiskGroupId)}" : "";
        if (order.Letter(Field.TimeInForce) is not ('\0' or '0'))
        {
            origin.Tags[TimeInForceTag] = order.Text(Field.TimeInForce);
        }

        if (order.Has(Field.CmtaNumber))
        {
            origin.Tags[CmtaNumberKey] = $"{order.Number(Field.CmtaNumber)}";
        }

        if (order.Has(Field.MaturityDate))
        {
            var (month, day) = Math.DivRem(order.Number(Field.MaturityDate), 100);
            origin.Tags[MaturityMonthYearTag] = $"{month}";
            origin.Tags[MaturityDayTag] = $"{day}";
            origin.Tags[StrikePriceTag] = $"{order.PriceIn(Field.StrikePrice)}";
        }
    }

    /// <param name="day">The day of the report, on which any expiry falls.</param>
    public static void Describe(
        BoeMessage report, string id, in OrderTerms terms, IReadOnlyDictionary<int, string>? echo, DateOnly day)
    {
        report.Set(Field.ClOrdId, id);
        report.Set(Field.Side, CboeLetters.LetterOf(terms.Side));
        report.Set(Field.OrderQty, terms.Qty);
        report.Set(Field.OrdType, OrdTypeOf(terms));
        report.Set(Field.TimeInForce, CboeLetters.LetterOf(terms.Tif));
        report.Set(Field.Price, terms.Limit);
        report.Set(Field.StopPx, terms.Stop);
        report.Set(Field.PegDifference, terms.PegOffset);
        report.Set(Field.MinQty, terms.MinQty ?? 0);
        report.Set(Field.MaxFloor, terms.Display ?? 0);
        report.Set(Field.DiscretionAmount, (terms.Discretion?.Units ?? 0) / UnitsPerCent);
        report.Set(Field.ExpireTime, terms.Expires is { } time ? BoeTime.Of(new Moment(day, time)) : 0);
        if (echo is not null)
        {
            Echo(report, echo);
        }
    }

    public static char OrdTypeOf(in OrderTerms terms) => terms switch
    {
        { Peg: not null } => OrdTypes.Pegged,
        { Stop: not null, IsMarket: true } => OrdTypes.Stop,
        { Stop: not null } => OrdTypes.StopLimit,
        { IsMarket: true } => OrdTypes.Market,
        _ => OrdTypes.Limit,
    };

    private static void Echo(BoeMessage report, IReadOnlyDictionary<int, string> echo)
    {
        foreach (var (field, key) in EchoedText)
        {
            report.Set(field, echo.GetValueOrDefault(key));
        }

        if (echo.TryGetValue(TimeInForceTag, out var timeInForce))
        {
            report.Set(Field.TimeInForce, timeInForce);
        }

        report.Set(Field.CmtaNumber, (long)NumberAt(CmtaNumberKey));
        report.Set(Field.MaturityDate, (long)((NumberAt(MaturityMonthYearTag) * 100) + NumberAt(MaturityDayTag)));
        report.Set(Field.StrikePrice, (long)(NumberAt(StrikePriceTag) * Price.UnitsPerDollar));

        decimal NumberAt(int key) =>
            echo.TryGetValue(key, out var text) ? decimal.Parse(text, CultureInfo.InvariantCulture) : 0;
    }
}
