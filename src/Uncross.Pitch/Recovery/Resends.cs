namespace Uncross.Pitch;

/// <summary>The messages from one number to another, both included.</summary>
internal readonly record struct Gap(byte Unit, DateOnly Day, long First, long Last);

/// <summary>Sends messages again. It first waits a moment, so that requests which overlap are sent once.</summary>
internal sealed class Resends(FeedTables tables, DatagramSender resent)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(2);

    private readonly Lock _lock = new();
    private List<Gap> _waiting = [];
    private bool _isSending;

    public static List<Gap> Merge(IEnumerable<Gap> gaps)
    {
        var merged = new List<Gap>();
        foreach (var gap in gaps.OrderBy(gap => (gap.Unit, gap.Day, gap.First)))
        {
            if (merged is [.., var last] && (last.Unit, last.Day) == (gap.Unit, gap.Day) && gap.First <= last.Last + 1)
            {
                merged[^1] = last with { Last = Math.Max(last.Last, gap.Last) };
            }
            else
            {
                merged.Add(gap);
            }
        }

        return merged;
    }

    public void Add(Gap gap)
    {
        lock (_lock)
        {
            _waiting.Add(gap);
            if (!_isSending)
            {
                _isSending = true;
                _ = Task.Run(SendAllAsync);
            }
        }
    }

    private async Task SendAllAsync()
    {
        await Task.Delay(Pause);
        while (Take() is { Count: > 0 } gaps)
        {
            try
            {
                Merge(gaps).ForEach(Send);
            }
            catch (Exception error) when (error is JournalException or ObjectDisposedException)
            {
                // A resent datagram may be lost like any other, so its reader will ask again.
            }
        }
    }

    private List<Gap> Take()
    {
        lock (_lock)
        {
            var taken = _waiting;
            _waiting = [];
            _isSending = taken.Count > 0;
            return taken;
        }
    }

    private void Send(Gap gap)
    {
        foreach (var block in tables.Blocks(gap.Unit, gap.Day, gap.First, gap.Last))
        {
            var first = Math.Max(gap.First, block.Sequence);
            var last = Math.Min(gap.Last, block.Sequence + block.Messages.Count - 1L);
            if (first <= last)
            {
                var wanted = block.Messages.Skip((int)(first - block.Sequence)).Take((int)(last - first + 1));
                resent.Send(PitchCodec.Write(new PitchBlock(gap.Unit, (uint)first, [.. wanted])));
            }
        }
    }
}
