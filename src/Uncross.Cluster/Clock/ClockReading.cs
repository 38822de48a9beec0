using System.Globalization;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>The venue's time as one node knows it.</summary>
/// <param name="Day">How a symbol starts <paramref name="Now"/>'s date.</param>
/// <param name="Outages">The latest few, oldest first.</param>
public sealed record ClockReading(
    long Version,
    ClockSetting.Types.Source Source,
    Moment Now,
    double Speed,
    StartDay Day,
    IReadOnlyList<Outage> Outages)
{
    public bool IsFile => Source == ClockSetting.Types.Source.File;

    public bool IsLive => Source == ClockSetting.Types.Source.Live;
}

/// <summary>
/// How a node would start the clock. It counts only when the whole venue starts: a clock that is running stays as it
/// is.
/// </summary>
/// <param name="Source">Absent to go on as the journal's clock was, or live in a new journal.</param>
/// <param name="Start">For a simulated clock. One that has got further goes on from where it stood.</param>
public sealed record ClockPlan(ClockSetting.Types.Source? Source = null, Moment? Start = null, double? Speed = null)
{
    public const double MaxSpeed = 100_000;

    /// <summary>How far two machines' clocks may differ before one of them must be wrong.</summary>
    public static readonly TimeSpan MaxSkew = TimeSpan.FromSeconds(5);

    public static ClockPlan File { get; } = new(ClockSetting.Types.Source.File);

    public static ClockPlan Live { get; } = new(ClockSetting.Types.Source.Live);

    public static ClockPlan Simulated(Moment start, double speed) =>
        new(ClockSetting.Types.Source.Simulated, start, speed);

    /// <exception cref="FormatException">The message gives the cause.</exception>
    public static double ReadSpeed(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var speed)
        && speed is >= 0 and <= MaxSpeed
            ? Math.Abs(speed)
            : throw new FormatException($"{Spelling.Quote(text)} is not a speed from 0 to {MaxSpeed}");
}
