namespace Uncross.Simulation;

/// <summary>
/// Sends the demo's commands as the venue's clock reaches them, so that stopping or moving the clock works as usual.
/// </summary>
public sealed class DemoPlayer(Venue venue, int seed, bool setsPace)
{
    private static readonly TimeSpan CheckEvery = TimeSpan.FromMilliseconds(50);

    private readonly Queue<(TimeOfDay Time, Symbol Symbol, Command Command)> _script = new(DemoDay.Script(seed));

    // The speed that the demo last set. Once the clock has another, a user has taken it over, and the demo leaves it
    // be.
    private double _speed;

    public async Task PlayAsync(CancellationToken stop)
    {
        while (true)
        {
            try
            {
                var now = venue.Clock.Now.On(DemoDay.Start.Date);
                await SubmitDueAsync(now, stop);
                await KeepPaceAsync(now, stop);
                if (DemoDay.SpeedAt(now) == 0)
                {
                    return;
                }
            }
            catch (VenueUnavailableException)
            {
                // The machine may have slept. The same commands are due at the next check.
            }

            await Task.Delay(CheckEvery, stop);
        }
    }

    private async Task SubmitDueAsync(TimeOfDay now, CancellationToken stop)
    {
        var due = _script
            .TakeWhile(line => line.Time <= now)
            .Select(line => new AddressedCommand(line.Symbol, line.Command))
            .ToList();
        if (due.Count > 0)
        {
            await venue.SubmitAsync(due, null, stop);
            due.ForEach(_ => _script.Dequeue());
        }
    }

    private async Task KeepPaceAsync(TimeOfDay now, CancellationToken stop)
    {
        var wanted = DemoDay.SpeedAt(now);
        if (setsPace && venue.Clock.Speed == _speed && wanted != _speed)
        {
            var clock = await venue.SetClockAsync(null, null, wanted, stop);
            _speed = clock.Speed;
        }
    }
}
