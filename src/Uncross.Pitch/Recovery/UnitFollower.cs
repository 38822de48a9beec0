namespace Uncross.Pitch;

/// <summary>A unit's book as of one sequence number.</summary>
internal sealed record SpinImage(UnitPlace Place, int OrderCount, IEnumerable<TimedMessage> Standing);

/// <summary>Follows one unit through its stored blocks, whichever node publishes them. It is thread-safe.</summary>
internal sealed class UnitFollower(FeedTables tables, byte unit)
{
    private readonly Lock _lock = new();
    private UnitBook _book = new();
    private UnitPlace _place;
    private long _second;

    public byte Unit => unit;

    /// <summary>Null while the unit has sent nothing, or the database does not answer.</summary>
    public SpinImage? Latest()
    {
        try
        {
            lock (_lock)
            {
                if (tables.PlaceOf(unit) is not { } latest)
                {
                    return null;
                }

                ReadUpTo(latest);
                return new SpinImage(_place, _book.OrderCount, _book.Standing());
            }
        }
        catch (JournalException)
        {
            return null;
        }
    }

    private void ReadUpTo(UnitPlace latest)
    {
        var day = latest.At.Date;
        if (day != _place.At.Date || latest.Sequence < _place.Sequence)
        {
            _book = new UnitBook();
            _place = new UnitPlace(Moment.StartOf(day), 0);
        }

        foreach (var block in tables.Blocks(unit, day, _place.Sequence + 1L, latest.Sequence))
        {
            foreach (var message in block.Messages)
            {
                Read(message);
            }
        }
    }

    private void Read(in PitchMessage message)
    {
        _second = message.Type switch
        {
            PitchType.Time => message.Time,
            PitchType.TimeReference => message.Seconds,
            _ => _second,
        };
        var nanoseconds = message.Type == PitchType.Time ? 0 : message.Time;
        var at = _place.At with { Time = new TimeOfDay((_second * TimeOfDay.NanosecondsPerSecond) + nanoseconds) };
        _place = new UnitPlace(at, _place.Sequence + 1);
        _book.Read(new TimedMessage(at, message));
    }
}
