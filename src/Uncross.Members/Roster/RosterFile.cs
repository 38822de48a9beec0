namespace Uncross.Members;

/// <summary>The members as the file last gave them. It is thread-safe.</summary>
/// <param name="path">Null for a sandbox.</param>
public sealed class RosterFile(Roster first, string? path = null)
{
    private readonly Lock _lock = new();
    private readonly HashSet<Follower> _followers = [];
    private volatile Roster _current = first;

    public Roster Current => _current;

    /// <summary>A file with no members is an error, so this can never make a venue a sandbox.</summary>
    /// <exception cref="BadInputException">The file has errors. The roster stays as it was.</exception>
    public void ReadAgain()
    {
        lock (_lock)
        {
            _current = MembersFile.Read(path);
            foreach (var follower in _followers.ToList())
            {
                follower.Tell(_current);
            }
        }
    }

    /// <summary>Gives the present roster at once, and then each new one until the result is disposed.</summary>
    public IDisposable Follow(Action<Roster> tell)
    {
        lock (_lock)
        {
            var follower = new Follower(this, tell);
            _followers.Add(follower);
            tell(_current);
            return follower;
        }
    }

    private sealed class Follower(RosterFile file, Action<Roster> tell) : IDisposable
    {
        public Action<Roster> Tell => tell;

        public void Dispose()
        {
            lock (file._lock)
            {
                file._followers.Remove(this);
            }
        }
    }
}
