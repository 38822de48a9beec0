namespace Uncross.Pitch;

/// <summary>One unit's spin server on one node.</summary>
internal sealed class SpinServer(MemberServices members, UnitFollower follower)
{
    private readonly ServiceLogins _logins = new(members.Roster);

    public Task ServeAsync(Connection connection, CancellationToken stopping) => _logins.ServeAsync(
        connection, (client, login) => new SpinSession(members, follower, client).RunAsync(login, stopping), stopping);
}
