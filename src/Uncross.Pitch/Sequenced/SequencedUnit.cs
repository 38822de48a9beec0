namespace Uncross.Pitch;

/// <summary>How far a unit has got.</summary>
/// <param name="Sequence">The number of its last message of that day, or 0 if it has none.</param>
internal readonly record struct UnitPlace(Moment At, uint Sequence);

/// <summary>A sequenced block, and its unit's place after it.</summary>
internal sealed record FeedBlock(byte Unit, UnitPlace End, byte[] Bytes);

/// <summary>One unit's run of messages. Its time never goes back, and its numbers start again each day.</summary>
internal sealed class SequencedUnit
{
    private readonly byte _number;
    private readonly bool _hasEpoch;
    private readonly Action<FeedBlock> _send;
    private readonly UnitBook _book = new();
    private PitchUnit _blocks;

    /// <summary>It starts with a Unit Clear, so that its readers need nothing from before.</summary>
    /// <param name="place">Where it left off. Its day may be over.</param>
    public SequencedUnit(byte number, MatchingUnits units, UnitPlace place, Action<FeedBlock> send)
    {
        _number = number;
        _hasEpoch = number != units.OptionsUnit;
        _send = send;
        Place = place;
        _blocks = StartRun();
    }

    /// <summary>Its sequence number is that of the last block sent.</summary>
    public UnitPlace Place { get; private set; }

    public void Add(in TimedMessage timed)
    {
        if (timed.At.Date > Place.At.Date)
        {
            StartDay(timed.At.Date);
        }

        // Symbols run independently, so one may tell of a moment that another has passed.
        var clamped = timed with { At = Moment.Max(timed.At, Place.At) };
        Place = Place with { At = clamped.At };
        _blocks.Add(clamped);
        _book.Read(clamped);
    }

    public void Flush() => _blocks.Flush();

    public void EndSession()
    {
        _blocks.Add(new TimedMessage(Place.At, new PitchMessage(PitchType.EndOfSession)));
        Flush();
    }

    /// <summary>Call it only after <see cref="Flush"/>.</summary>
    public byte[] Heartbeat() => _blocks.Heartbeat();

    private void StartDay(DateOnly day)
    {
        EndSession();
        var carriedOver = _book.Standing().Where(standing => standing.Message.Type != PitchType.AuctionUpdate);
        Place = new UnitPlace(Moment.StartOf(day), 0);
        _blocks = StartRun();
        foreach (var standing in carriedOver)
        {
            Add(standing);
        }
    }

    private PitchUnit StartRun()
    {
        var blocks = new PitchUnit(Send, _number, Place.Sequence + 1) { HasEpoch = _hasEpoch };
        var clear = new TimedMessage(Place.At, new PitchMessage(PitchType.UnitClear));
        blocks.AddTimeReference(Place.At);
        blocks.Add(clear);
        _book.Read(clear);
        return blocks;
    }

    private void Send(byte[] block)
    {
        Place = Place with { Sequence = Place.Sequence + block[PitchCodec.CountOffset] };
        _send(new FeedBlock(_number, Place, block));
    }
}
