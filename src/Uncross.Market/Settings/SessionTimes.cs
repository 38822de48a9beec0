using System.Collections;

namespace Uncross.Market;

/// <summary>The times of some sessions, earliest first and each once. Two are equal if their times are.</summary>
public sealed class SessionTimes(IEnumerable<TimeOfDay> times) : IReadOnlyList<TimeOfDay>
{
    private readonly TimeOfDay[] _times = [.. times.Distinct().Order()];

    public static SessionTimes None { get; } = new([]);

    public int Count => _times.Length;

    public TimeOfDay this[int index] => _times[index];

    /// <summary>The first session that is later than that time, if there is one.</summary>
    public TimeOfDay? After(TimeOfDay time)
    {
        foreach (var session in _times)
        {
            if (session > time)
            {
                return session;
            }
        }

        return null;
    }

    public IEnumerator<TimeOfDay> GetEnumerator() => _times.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is SessionTimes other && _times.SequenceEqual(other._times);

    public override int GetHashCode() => _times.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join(", ", _times);
}
