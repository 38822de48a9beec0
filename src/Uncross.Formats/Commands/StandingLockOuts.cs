namespace Uncross.Formats;

/// <summary>
/// The lock-outs of every symbol that are in force. A symbol that is listed while they are must be given them.
/// </summary>
public sealed class StandingLockOuts
{
    private readonly SortedDictionary<string, List<CancelAll>> _byMember = new(StringComparer.Ordinal);

    /// <summary>The commands that impose them, in a fixed order.</summary>
    public IEnumerable<CancelAll> All => _byMember.Values.SelectMany(own => own);

    /// <summary>Takes note of a command that went to every symbol.</summary>
    public void Note(Command command)
    {
        switch (command)
        {
            case StartDay:
                _byMember.Clear();
                break;
            case CancelAll { LockOut: true } lockOut:
                Impose(lockOut);
                break;
            case Unlock unlock when _byMember.TryGetValue(unlock.Member, out var own):
                own.RemoveAll(lockOut => lockOut.By is null || unlock.By is not null);
                break;
        }
    }

    private void Impose(CancelAll lockOut)
    {
        _byMember.TryAdd(lockOut.Member, []);
        var own = _byMember[lockOut.Member];
        if (!own.Contains(lockOut))
        {
            own.Add(lockOut);
        }
    }
}
