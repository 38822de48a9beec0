namespace Uncross.Pitch;

/// <summary>One session's use of the gap proxy, by the second, the minute and the day of the real clock.</summary>
internal sealed class GapAllowance
{
    private readonly Period[] _periods =
    [
        new(TimeSpan.FromDays(1), 100_000, ResponseStatus.DayUsedUp),
        new(TimeSpan.FromMinutes(1), 1500, ResponseStatus.MinuteUsedUp),
        new(TimeSpan.FromSeconds(1), 320, ResponseStatus.SecondUsedUp),
    ];

    /// <summary>Counts a request, or gives the status of the allowance that is used up.</summary>
    public char Take(DateTime now)
    {
        Array.ForEach(_periods, period => period.MoveTo(now));
        if (Array.Find(_periods, period => period.Used >= period.Limit) is { } usedUp)
        {
            return usedUp.Status;
        }

        Array.ForEach(_periods, period => period.Used++);
        return ResponseStatus.Accepted;
    }

    private sealed record Period(TimeSpan Length, int Limit, char Status)
    {
        private long _number;

        public int Used { get; set; }

        public void MoveTo(DateTime now)
        {
            var number = now.Ticks / Length.Ticks;
            Used = number == _number ? Used : 0;
            _number = number;
        }
    }
}
