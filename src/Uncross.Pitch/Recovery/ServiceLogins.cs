using System.Collections.Concurrent;

namespace Uncross.Pitch;

/// <summary>A connection's right to the gap proxy or to a spin server.</summary>
/// <param name="Name">The username and the sub id.</param>
internal sealed record ServiceLogin(string Name, Func<bool> IsStillAllowed);

/// <summary>Who is logged in to one service on one node. Any member may log in, whatever its roles.</summary>
internal sealed class ServiceLogins(RosterFile rosters)
{
    private const int LoginLength = 20;

    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(1);

    // A member that reconnects at once may find its last connection still closing.
    private static readonly TimeSpan HandOverWithin = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentDictionary<string, TaskCompletionSource> _connected = [];

    /// <summary>Serves the connection, if its first message is a good login.</summary>
    public async Task ServeAsync(
        Connection connection, Func<ServiceConnection, ServiceLogin, Task> serve, CancellationToken stopping)
    {
        await using var client = new ServiceConnection(connection);
        if (await FirstMessageAsync(client, stopping) is not { Type: PitchType.Login } message)
        {
            return;
        }

        var text = message.Tail!.PadRight(LoginLength);
        var username = text[4..8].TrimEnd(' ', '\0');
        var password = text[10..].TrimEnd(' ', '\0');
        var login = new ServiceLogin(text[..8], AllowedCheck(username, password));
        var left = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var status = login.IsStillAllowed() ? await TakeAsync(login.Name, left) : ResponseStatus.NotAuthorized;
        client.Send(new PitchMessage(PitchType.LoginResponse) { Code = status });
        if (status != ResponseStatus.Accepted)
        {
            return;
        }

        try
        {
            await serve(client, login);
        }
        finally
        {
            _connected.TryRemove(login.Name, out _);
            left.SetResult();
        }
    }

    private static async Task<PitchMessage?> FirstMessageAsync(ServiceConnection client, CancellationToken stopping)
    {
        // Heartbeats alone must not hold a connection open.
        for (var looks = 0; looks < 10 && client.IsOpen && !stopping.IsCancellationRequested; looks++)
        {
            await client.WaitAsync(LookEvery, stopping);
            if (client.Next() is { } message)
            {
                return message;
            }
        }

        return null;
    }

    private async Task<char> TakeAsync(string name, TaskCompletionSource left)
    {
        if (_connected.TryGetValue(name, out var earlier))
        {
            await earlier.Task.WaitAsync(HandOverWithin).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return _connected.TryAdd(name, left) ? ResponseStatus.Accepted : ResponseStatus.InUse;
    }

    // It hashes the password again only when the members file has been read again.
    private Func<bool> AllowedCheck(string username, string password)
    {
        Roster? checkedBy = null;
        var isAllowed = false;
        return () =>
        {
            var roster = rosters.Current;
            if (!ReferenceEquals(roster, checkedBy))
            {
                checkedBy = roster;
                isAllowed = roster.IsSandbox || roster.Holder(password)?.Name == roster.NameOfBoeUser(username);
            }

            return isAllowed;
        };
    }
}
