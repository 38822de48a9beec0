namespace Uncross.Fix;

/// <summary>
/// The requests that have gone to the venue and have no answer yet, and the ids of those that have one.
/// </summary>
internal sealed class OpenRequests(SessionStore store, MemberNumbering numbering)
{
    // The note of an id that is older than this may have expired, on a clock that runs fast.
    private static readonly TimeSpan SurelyRemembered = TimeSpan.FromDays(1);

    private readonly SortedDictionary<ulong, OrderRequest> _bySeq = [];
    private readonly Dictionary<string, List<OrderRequest>> _byOrder = [];
    private readonly Dictionary<string, OrderRequest> _byClOrdId = [];

    public int Count => _bySeq.Count;

    public ulong? FirstSeq => Count > 0 ? _bySeq.Keys.First() : null;

    /// <summary>The same for a request and its resent copy, at any node, so that a symbol applies it once.</summary>
    public string KeyOf(string member, OrderRequest request) =>
        $"fix\n{member}\n{numbering.Epoch}\n{request.Seq}\n{request.ClOrdId}";

    public bool Contains(OrderRequest request) => _bySeq.GetValueOrDefault(request.Seq) == request;

    /// <summary>The latest order or replace that would give an order this id.</summary>
    public OrderRequest? Naming(string id) =>
        _byClOrdId.GetValueOrDefault(id) is { Terms: not null } request ? request : null;

    public void Add(OrderRequest request)
    {
        _bySeq[request.Seq] = request;
        _byClOrdId[request.ClOrdId] = request;
        _byOrder.TryAdd(request.OrderId, []);
        _byOrder[request.OrderId].Add(request);
    }

    /// <summary>
    /// The request that an event answers, now closed. A symbol takes requests in order, so it is the oldest that fits.
    /// </summary>
    public OrderRequest? Take(Symbol symbol, string orderId, CommandType type, DateOnly day)
    {
        var request = _byOrder.GetValueOrDefault(orderId)?.Find(open => open.Symbol == symbol && open.Type == type);
        if (request is not null)
        {
            Close(request, day);
        }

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
        if (_byClOrdId.GetValueOrDefault(request.ClOrdId) == request)
        {
            _byClOrdId.Remove(request.ClOrdId);
        }

        var sameOrder = _byOrder[request.OrderId];
        sameOrder.Remove(request);
        if (sameOrder.Count == 0)
        {
            _byOrder.Remove(request.OrderId);
        }
    }

    /// <summary>
    /// The journal shows an id whose request this connection never saw: it came by HTTP, or through a node that then
    /// died.
    /// </summary>
    public void NoteUsed(string id, DateOnly day) =>
        store.Notes.Write(NameOf(id), new UsedId(numbering.Epoch, null, null), day);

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
