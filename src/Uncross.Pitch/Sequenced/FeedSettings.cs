using System.Globalization;
using System.Net;

namespace Uncross.Pitch;

/// <summary>Where the sequenced feed's datagrams go.</summary>
public sealed record FeedSettings(IPEndPoint Live)
{
    /// <summary>Where the gap proxy resends. Null if there is no gap proxy.</summary>
    public IPEndPoint? Resend { get; init; }

    /// <summary>How many ports lie between one unit's and the next one's. With 0, all units share a port.</summary>
    public int PortStep { get; init; }

    /// <summary>
    /// The address of the interface on which to send to a group. Null leaves that to the routing table.
    /// </summary>
    public IPAddress? Interface { get; init; }

    public FeedFaults? Faults { get; init; }
}

/// <summary>The shares of datagrams that a sandbox spoils, so that a feed handler's recovery can be tested.</summary>
public sealed record FeedFaults(double Dropped, double Doubled, double Swapped, int Seed)
{
    /// <summary>Reads <c>drop=5%,double=1%,swap=1%,seed=7</c>, any part of which may be left out.</summary>
    /// <exception cref="FormatException">It is not of that form.</exception>
    public static FeedFaults Read(string text)
    {
        var faults = new FeedFaults(0, 0, 0, Seed: 1);
        foreach (var part in text.Split(',', StringSplitOptions.TrimEntries))
        {
            faults = part.Split('=', StringSplitOptions.TrimEntries) switch
            {
                ["drop", var share] => faults with { Dropped = ShareIn(share) },
                ["double", var share] => faults with { Doubled = ShareIn(share) },
                ["swap", var share] => faults with { Swapped = ShareIn(share) },
                ["seed", var number] when int.TryParse(number, CultureInfo.InvariantCulture, out var seed) =>
                    faults with { Seed = seed },
                _ => throw new FormatException(
                    $"{Spelling.Quote(part)} is not a part of drop=5%,double=1%,swap=1%,seed=7"),
            };
        }

        return faults.Dropped + faults.Doubled + faults.Swapped <= 1
            ? faults
            : throw new FormatException("the shares add up to more than 100%");
    }

    private static double ShareIn(string text) =>
        text.EndsWith('%') && double.TryParse(
            text[..^1], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var percent) && percent <= 100
            ? percent / 100
            : throw new FormatException($"{Spelling.Quote(text)} is not a percentage such as 5%");
}
