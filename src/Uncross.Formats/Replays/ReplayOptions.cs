namespace Uncross.Formats;

/// <summary>What market data does not say for itself.</summary>
/// <param name="Tier">Gives each symbol computed price bands.</param>
/// <param name="Orderbook">The path of a LOBSTER orderbook file, whose first row is the opening book.</param>
public sealed record ReplayOptions(int? Tier = null, string? Orderbook = null);

/// <summary>The shares that traded on a replayed file's own venue, outside its auctions.</summary>
public sealed class ReplayVolume
{
    public long Visible { get; internal set; }

    /// <summary>These traded with orders that the file does not show, so they are prints and not our trades.</summary>
    public long Hidden { get; internal set; }
}

/// <summary>What one reading of market data is given, and where it puts what it has to tell the user.</summary>
internal sealed record ReplayContext(
    InputFile File, VenueRules Rules, ReplayOptions Options, List<string> Notes, ReplayVolume Volume);
