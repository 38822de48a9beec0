namespace Uncross.Simulation;

/// <summary>An invented trading day with every kind of auction, paced to take under three minutes.</summary>
public static class DemoDay
{
    /// <summary>
    /// The clock's speed from each time on. It slows where something is about to happen, and stops after the close.
    /// </summary>
    public static readonly IReadOnlyList<(TimeOfDay From, int Speed)> Pace =
    [
        (TimeOfDay.At(9, 25), 20), (TimeOfDay.At(9, 31), 60), (TimeOfDay.At(10, 12), 450), (TimeOfDay.At(15, 10), 120),
        (TimeOfDay.At(15, 48), 30), (TimeOfDay.At(16, 3), 0),
    ];

    public static readonly Moment Start = new(new DateOnly(2017, 12, 1), Pace[0].From);

    private static readonly TimeSpan CheckEvery = TimeSpan.FromMilliseconds(50);

    /// <summary>The scenario that lists the day's symbols.</summary>
    public static InputFile OpenScenario() => Open("demo.jsonl");

    /// <summary>The crowd's settings, whose shocks stage the day.</summary>
    public static InputFile OpenCrowdSettings() => Open("demo-crowd.json");

    /// <summary>
    /// Returns when the day is over. If it is to set the pace, it does so until a user has given the clock another.
    /// </summary>
    public static async Task WatchAsync(Venue venue, bool setsPace, CancellationToken stop)
    {
        for (var lastSet = 0.0; ; await Task.Delay(CheckEvery, stop))
        {
            try
            {
                var clock = venue.Clock;
                var wanted = SpeedAt(clock.Now.On(Start.Date));
                if (setsPace && clock.Speed == lastSet && wanted != lastSet)
                {
                    lastSet = (await venue.SetClockAsync(null, null, wanted, stop)).Speed;
                }

                if (wanted == 0)
                {
                    return;
                }
            }
            catch (VenueUnavailableException)
            {
                // The machine may have slept. The same speed is due at the next check.
            }
        }
    }

    private static int SpeedAt(TimeOfDay time) => Pace.LastOrDefault(pace => pace.From <= time, Pace[0]).Speed;

    private static InputFile Open(string name) => new(name, typeof(DemoDay).Assembly.GetManifestResourceStream(name)!);
}
