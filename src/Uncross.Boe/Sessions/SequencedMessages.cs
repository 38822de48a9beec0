namespace Uncross.Boe;

/// <summary>Numbers a session's reports within their units, and keeps them for replay.</summary>
internal sealed class SequencedMessages(SessionStore store, RoundOutput output)
{
    private const int PageSize = 1000;

    private readonly SessionNumbers _numbers = store.Notes.Find<SessionNumbers>(SessionNumbers.NoteName) ?? new();
    private readonly byte[] _stored = new byte[BoeCodec.MaxWrittenLength];

    public SessionNumbers Numbers => _numbers;

    public void Add(BoeMessage report, byte unit)
    {
        report.Unit = unit;
        report.Sequence = _numbers.Highest.GetValueOrDefault(unit) + 1;
        _numbers.Highest[unit] = report.Sequence;

        // A later login may ask for other fields.
        report.CarryAllThatIsSet();
        store.AddSent(store.NextOut, Convert.ToBase64String(_stored, 0, BoeCodec.Write(report, _stored)));
        store.NextOut++;
        output.Add(report);
    }

    /// <summary>As at Cboe, a session's first login of a day starts its numbers again.</summary>
    public void StartAgain()
    {
        store.Reset();
        _numbers.Highest.Clear();
        _numbers.LastInbound = 0;
    }

    public void Save()
    {
        store.Notes.Write(SessionNumbers.NoteName, _numbers, null);
        store.SaveNow();
    }

    /// <summary>
    /// The stored messages that follow the given number in each unit, in the order in which they were sent.
    /// </summary>
    /// <param name="received">A unit that is not here has none replayed.</param>
    public IEnumerable<byte[]> After(Dictionary<byte, uint> received)
    {
        for (var first = StartOfReplay(received); first < (long)store.NextOut; first += PageSize)
        {
            foreach (var message in Page(first))
            {
                if (received.TryGetValue(Frame.UnitOf(message), out var last) && Frame.SequenceOf(message) > last)
                {
                    yield return message;
                }
            }
        }
    }

    private IEnumerable<byte[]> Page(long first) =>
        store.Sent(first, first + PageSize - 1).Select(Convert.FromBase64String);

    // The units' messages are stored in one run, so it looks back until it has seen the first that each unit wants.
    private long StartOfReplay(Dictionary<byte, uint> received)
    {
        var wanted = received.Where(claim => claim.Value < _numbers.Highest.GetValueOrDefault(claim.Key))
            .Select(claim => new UnitSequence(claim.Key, claim.Value + 1))
            .ToHashSet();
        var first = (long)store.NextOut;
        while (wanted.Count > 0 && first > 1)
        {
            first -= PageSize;
            wanted.ExceptWith(Page(first).Select(sent => new UnitSequence(Frame.UnitOf(sent), Frame.SequenceOf(sent))));
        }

        return Math.Max(first, 1);
    }
}
