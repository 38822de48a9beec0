namespace Uncross.Market;

/// <summary>A day starts. Its date is in the event's stamp.</summary>
internal readonly record struct DayStarted(DayKind Kind, RuleSettings Settings, Price? PreviousClose) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Apply(this);
}

internal readonly record struct StageReached(Stage Stage) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Stage = Stage;
}

internal readonly record struct TimetableChanged(Timetable Timetable) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Timetable = Timetable;
}

internal readonly record struct OutageNoted(TimeOfDay Until) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.DownUntil = Until;
}

/// <summary>A halt starts, changes or, if null, ends.</summary>
internal readonly record struct HaltChanged(Halt? Halt) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Halt = Halt;
}

internal readonly record struct BreakerNoted(int Level) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Apply(this);
}

/// <summary>The opening process starts, gets further or, if null, is over.</summary>
internal readonly record struct OpeningChanged(Opening? Opening) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Opening = Opening;
}

internal readonly record struct VenueDesignated(string Venue) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.MarketClose.Designated = Venue;
}

internal readonly record struct UnderlyingNoted(Condition Condition) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Underlying = Condition;
}
