namespace Uncross.Market;

/// <summary>Another venue's whole quote. A missing side is withdrawn.</summary>
public sealed record ReportQuote(string Venue, Quote Quote) : Command
{
    public override CommandType Type => CommandType.Quote;
}

/// <summary>A trade on another venue.</summary>
public sealed record ReportPrint(string Venue, Price Price, int Qty, bool Eligible = true) : Command
{
    public override CommandType Type => CommandType.Print;
}

/// <summary>Price bands from outside, which take the place of computed ones for the day.</summary>
public sealed record SupplyBands(PriceRange Bands) : Command
{
    public override CommandType Type => CommandType.Bands;
}

/// <summary>The official close of a symbol listed elsewhere. With no venue it is the listing venue's.</summary>
public sealed record ReportOfficialClose(Price Price, string? Venue = null) : Command
{
    public override CommandType Type => CommandType.OfficialClose;
}

/// <summary>Tells an option series of its underlying's <see cref="ConditionChanged"/> event.</summary>
public sealed record ReportUnderlying(Condition Condition) : Command
{
    public override CommandType Type => CommandType.Underlying;
}
