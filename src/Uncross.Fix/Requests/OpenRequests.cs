namespace Uncross.Fix;

/// <summary>
/// The requests that have gone to the venue and have no answer yet, and the ids of those that have one.
/// </summary>
internal sealed class OpenRequests(
    SessionId session, SessionStore store, MemberNumbering numbering, UnsavedRequests unsaved)
    : IOpenRequests
{
    // The note of an id that is older than this may have expired, on a clock that runs fast.
    private static readonly TimeSpan SurelyRemembered = TimeSpan.FromDays(1);

    private readonly Dictionary<ulong, OrderRequest> _bySeq = [];

    // It may also have the numbers of requests that have been closed, behind the oldest that is open.
    private readonly PriorityQueue<ulong, ulong> _seqs = new();
    private readonly Dictionary<string, OrderRequest> _byClOrdId = [];

    public int Count => _bySeq.Count;

    public ulong? Oldest => Count > 0 ? _seqs.Peek() : null;

    public ulong FirstRepeatable => unsaved.FirstOrdinary;

    public bool IsOwn(Origin origin) => origin.Epoch == numbering.Epoch && origin.Session == session.Name;

    public bool Contains(OrderRequest request) => _bySeq.GetValueOrDefault(request.Seq) == request;

    /// <summary>The latest order or replace that would give an order this id.</summary>
    public OrderRequest? Naming(string id) =>
        _byClOrdId.GetValueOrDefault(id) is { Terms: not null } request ? request : null;

    public void Add(OrderRequest request)
    {
        _bySeq[request.Seq] = request;
        _seqs.Enqueue(request.Seq, request.Seq);
        _byClOrdId[request.ClOrdId] = request;
    }

    /// <summary>The request of that kind with that origin, now closed. Null if it is not open.</summary>
    public OrderRequest? Take(Origin origin, CommandType type, DateOnly day)
    {
        if (origin.Epoch != numbering.Epoch || !_bySeq.TryGetValue(origin.Number, out var request)
            || request.Type != type)
        {
            return null;
        }

        Close(request, day);
        return request;
    }

    public void Close(OrderRequest request, DateOnly day)
    {
        store.Notes.Write(NameOf(request.ClOrdId), new UsedId(numbering.Epoch, request.Seq, request.Fingerprint), day);
        if (!Contains(request))
        {
            return;
        }

        _bySeq.Remove(request.Seq);
        while (_seqs.TryPeek(out var oldest, out _) && !_bySeq.ContainsKey(oldest))
        {
            _seqs.Dequeue();
        }

        if (_byClOrdId.GetValueOrDefault(request.ClOrdId) == request)
        {
            _byClOrdId.Remove(request.ClOrdId);
        }
    }

    /// <summary>
    /// The journal shows an id whose request this connection never saw: it came by HTTP, or through a node that then
    /// died.
    /// </summary>
    public void NoteUsed(string id, Origin? origin, DateOnly day)
    {
        var seq = origin?.Epoch == numbering.Epoch ? origin.Number : (ulong?)null;
        store.Notes.Write(NameOf(id), new UsedId(numbering.Epoch, seq, null), day);
    }

    /// <summary>
    /// Whether a member that has kept its numbers through a reset is resending what had been answered.
    /// </summary>
    public bool WasAnsweredBeforeReset(OrderRequest request)
    {
        if (request.Seq >= numbering.AnsweredBelow)
        {
            return false;
        }

        var age = DateTimeOffset.UtcNow - TagValues.InstantIn(request.Message.Header, Tags.OrigSendingTime);
        return age > SurelyRemembered || store.Notes.Find<UsedId>(NameOf(request.ClOrdId)) is not null;
    }

    /// <summary>Whether a message that is marked as a possible repeat really is one.</summary>
    /// <param name="fillsGap">
    /// The message has kept its first number. So its id under another number was another order, and so was its id in a
    /// different message before a reset.
    /// </param>
    public bool IsRepeat(OrderRequest request, bool fillsGap)
    {
        if (_byClOrdId.TryGetValue(request.ClOrdId, out var open))
        {
            return !fillsGap || open.Seq == request.Seq;
        }

        if (store.Notes.Find<UsedId>(NameOf(request.ClOrdId)) is not { } used)
        {
            return false;
        }

        var isSameMessage = used.Epoch == numbering.Epoch
            ? used.Seq is null || used.Seq == request.Seq
            : used.Fingerprint == request.Fingerprint;
        return !fillsGap || isSameMessage;
    }

    private static string NameOf(string id) => "id/" + id[..Math.Min(id.Length, Limits.MaxNameLength)];

    private sealed record UsedId(long Epoch, ulong? Seq, long? Fingerprint);
}
