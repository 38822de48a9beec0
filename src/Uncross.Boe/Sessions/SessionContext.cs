namespace Uncross.Boe;

/// <summary>What the parts of one session share. All of it belongs to the session's own thread.</summary>
/// <param name="Wake">Starts the session's next round. Any thread may call it.</param>
internal sealed record SessionContext(
    MemberServices Members, Admission Admission, SessionStore Store, RoundOutput Output, Action Wake)
{
    public Blotter Blotter { get; } = new(Store.Notes);

    public SequencedMessages Sequenced { get; } = new(Store, Output);

    public OpenRequests Open => field ??= new(Id, Sequenced.Numbers);

    public Venue Venue => Members.Venue;

    public SessionId Id => Admission.Id;

    /// <summary>For a request whose reports take no place in the order of the session's requests.</summary>
    public Origin NewOrigin() => new() { Session = Id.Name, Epoch = Sequenced.Numbers.Logins };
}
