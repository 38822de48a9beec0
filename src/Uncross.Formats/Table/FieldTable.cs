namespace Uncross.Formats;

// Every field name that a command may have, with its JSON schema. The optional order terms come from TermTable.
// Error messages and the schema list fields in this order, so add a new field at the end.
internal sealed partial class Field
{
    private static readonly List<Field> Declared = [];

    public static readonly Field Time = Declare("time", ValueSchemas.Time,
        "Eastern time of day. Without it, the time of the line before. Not taken over HTTP.");
    public static readonly Field Type = Declare("type", ValueSchemas.Text);
    public static readonly Field Symbol = Declare("symbol", ValueSchemas.Symbol,
        "The stock, ETP or option series. Letter case counts.");

    // Orders and quotes.
    public static readonly Field Id = Declare("id", ValueSchemas.Name,
        "The member's own id for the order, unique among its live orders in the symbol.");
    public static readonly Field Side = Declare("side", ValueSchemas.Keyword<Side>);
    public static readonly Field Qty = Declare("qty", ValueSchemas.Integer,
        "Shares or contracts. In a replace, the new total, filled shares included.");
    public static readonly Field Price = Declare("price", ValueSchemas.LimitOrMarket);
    public static readonly Field Member = Declare("member", ValueSchemas.Name, "In a file, HOUSE unless given.");
    public static readonly Field Tif = Declare("tif", ValueSchemas.Keyword<TimeInForce>,
        "How long the order lives. The default is day.");
    public static readonly Field Venue = Declare("venue", ValueSchemas.Name, "Another venue, such as NYSE.");
    public static readonly Field Bid = Declare("bid", ValueSchemas.Number);
    public static readonly Field Ask = Declare("ask", ValueSchemas.Number);
    public static readonly Field NewId = Declare("newId", ValueSchemas.Name, "The order's id from now on.");

    /// <summary>A field for each row of <see cref="TermTable.Optional"/>, in the same order.</summary>
    public static readonly Field[] OptionalTerms =
        Array.ConvertAll(TermTable.Optional, term => Declare(term.Name, term.Schema, term.Description));

    // The optional terms that other code names: a replace can change the first two, and a peg needs no price.
    public static readonly Field Stop = OptionalTerm("stop");
    public static readonly Field Display = OptionalTerm("display");
    public static readonly Field Peg = OptionalTerm("peg");

    // Prints and bands.
    public static readonly Field Eligible = Declare("eligible", ValueSchemas.Boolean,
        "False if the print is no last sale.");
    public static readonly Field Lower = Declare("lower", ValueSchemas.Number);
    public static readonly Field Upper = Declare("upper", ValueSchemas.Number);

    // Listings.
    public static readonly Field Kind = Declare("kind", ValueSchemas.Keyword<SecurityKind>);
    public static readonly Field Listing = Declare("listing", ValueSchemas.Name,
        "own, or the listing venue, such as NYSE.");
    public static readonly Field PreviousClose = Declare("previousClose", ValueSchemas.Number);
    public static readonly Field IssuePrice = Declare("issuePrice", ValueSchemas.Number,
        "In place of previousClose, makes an IPO.");
    public static readonly Field Tier = Declare("tier", ValueSchemas.Tier,
        "The Limit Up-Limit Down tier. Without one, no bands are computed.");
    public static readonly Field RoundLot = Declare("roundLot", ValueSchemas.Integer);
    public static readonly Field Underlying = Declare("underlying", ValueSchemas.Symbol,
        "An option's stock or ETP, listed before it.");
    public static readonly Field Ticks = Declare("ticks", ValueSchemas.Keyword<OptionTicks>);

    // The operator's commands, and refusals.
    public static readonly Field Reason = Declare("reason", ValueSchemas.Text);
    public static readonly Field Auction = Declare("auction", ValueSchemas.Keyword<ScheduledAuction>);
    public static readonly Field To = Declare("to", ValueSchemas.Time);
    public static readonly Field Force = Declare("force", ValueSchemas.Boolean,
        "Run a halt or IPO auction whatever would hold it back.");
    public static readonly Field TradeId = Declare("tradeId", ValueSchemas.Integer);
    public static readonly Field Date = Declare("date", ValueSchemas.Date);
    public static readonly Field Hours = Declare("hours", ValueSchemas.Keyword<DayKind>, "Overrides the calendar.");
    public static readonly Field Rules = Declare("rules", ValueSchemas.Object,
        "Settings for this day, named as in a rules file, and perhaps their edition.");
    public static readonly Field Level = Declare("level", ValueSchemas.Integer, "1, 2 or 3.");
    public static readonly Field Until = Declare("until", ValueSchemas.Time);
    public static readonly Field Request = Declare("request", ValueSchemas.Text,
        "The type of the command that was turned down.");
    public static readonly Field Text = Declare("text", ValueSchemas.Text);

    // The kill switch.
    public static readonly Field LockOut = Declare("lockOut", ValueSchemas.Boolean,
        "Reject the member's orders from now on, until an unlock or the end of the day.");
    public static readonly Field By = Declare("by", ValueSchemas.Name,
        "The operator that sends the command. Without it, the member does.");

    // Expiry, a cross's other side, and the short sale price test.
    public static readonly Field Expiry = Declare("expiry", ValueSchemas.DateOrNone,
        "The day at whose close an option series expires, or none. Without it, an OCC symbol gives the day.");
    public static readonly Field ContraMember = Declare("contraMember", ValueSchemas.Name,
        "The member on the other side of a cross. Without it, the entering member.");
    public static readonly Field ContraId = Declare("contraId", ValueSchemas.Name,
        "The id of the other side of a cross. Without it, the cross's own id.");
    public static readonly Field On = Declare("on", ValueSchemas.Boolean, "False lifts the test.");
}
