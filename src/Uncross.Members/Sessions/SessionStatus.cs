namespace Uncross.Members;

/// <summary>Where a session is logged on. It is stored as JSON, so its names are promises.</summary>
/// <param name="Node">The cluster address of the node.</param>
/// <param name="Peer">The address from which the member has connected.</param>
public sealed record SessionConnection(string Node, string Peer, DateTimeOffset Since)
{
    internal const string NoteName = "connection";
}

/// <param name="Connection">Null unless it is logged on.</param>
public sealed record SessionStatus(SessionId Id, SessionConnection? Connection);
