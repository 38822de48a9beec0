namespace Uncross.Simulation;

/// <summary>
/// Sends the demo's commands as the venue's clock reaches them, so that stopping or moving the clock works as usual.
/// </summary>
public sealed class DemoPlayer(Venue venue, int seed, bool setsPace)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(50);

    // The speed that the demo last set. Once the clock has another, someone has taken it over, and it is theirs.
    private double _speed;

    public async Task PlayAsync(CancellationToken stop)
    {
        var script = new Queue<(TimeOfDay Time, Symbol Symbol, Market.Command Command)>(DemoDay.Script(seed));
        for (var isOver = false; !isOver; await Task.Delay(LookEvery, stop))
        {
            try
            {
                var now = venue.Clock.Now.On(DemoDay.Start.Date);
                var due = script.TakeWhile(line => line.Time <= now)
                    .Select(line => new AddressedCommand(line.Symbol, line.Command)).ToList();
                if (due.Count > 0)
                {
                    await venue.SubmitAsync(due, null, stop);
                    due.ForEach(_ => script.Dequeue());
                }

                if (setsPace && venue.Clock.Speed == _speed && DemoDay.SpeedAt(now) != _speed)
                {
                    _speed = (await venue.SetClockAsync(null, null, DemoDay.SpeedAt(now), stop)).Speed;
                }

                isOver = DemoDay.SpeedAt(now) == 0;
            }
            catch (VenueUnavailableException)
            {
                // After the machine has slept, say. The same commands are due at the next look.
                continue;
            }
        }
    }
}
