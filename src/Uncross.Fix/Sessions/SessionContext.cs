namespace Uncross.Fix;

/// <summary>What the parts of one session share. All of it belongs to the session's own thread.</summary>
internal sealed class SessionContext
{
    public SessionContext(
        MemberServices members,
        Admission admission,
        FixDialect dialect,
        SessionStore store,
        Action<Message> send,
        Action wake)
    {
        Members = members;
        Admission = admission;
        Dialect = dialect;
        Store = store;
        Send = send;
        Wake = wake;
        Blotter = new Blotter(store.Notes);
        Numbering = new MemberNumbering(store);
        Unsaved = new UnsavedRequests(store, Numbering);
        Open = new OpenRequests(admission.Id, store, Numbering, Unsaved);
    }

    public MemberServices Members { get; }

    public Admission Admission { get; }

    public FixDialect Dialect { get; }

    public SessionStore Store { get; }

    public Action<Message> Send { get; }

    /// <summary>Starts the session's next round. Any thread may call it.</summary>
    public Action Wake { get; }

    public Blotter Blotter { get; }

    public MemberNumbering Numbering { get; }

    public UnsavedRequests Unsaved { get; }

    public OpenRequests Open { get; }

    public Venue Venue => Members.Venue;

    public SessionId Id => Admission.Id;

    public Moment Now => Venue.ClockOrRealTime();

    /// <summary>The same for a request and its resent copy, at any node, so that a symbol applies it once.</summary>
    public string KeyOf(ulong seq, string id) => $"fix\n{Id.Name}\n{Numbering.Epoch}\n{seq}\n{id}";

    public Origin OriginOf(ulong seq) =>
        new() { Session = Id.Name, Epoch = Numbering.Epoch, Number = seq, AnsweredBelow = Store.AnsweredBelow };
}
