namespace Uncross.Boe;

/// <summary>An order, modify or cancel that has gone to its symbol.</summary>
/// <param name="Type">What the member sent, which for a modify over the rate limit is not what has gone.</param>
/// <param name="Id">The order's id if the request succeeds.</param>
/// <param name="Terms">The order's terms if the request succeeds.</param>
internal sealed record OpenRequest(MessageType Type, Symbol Symbol, OrderCommand Command, string Id, OrderTerms Terms)
{
    public required Origin Origin { get; init; }

    public bool CancelsIfRejected { get; init; }
}

/// <summary>The requests that have no answer yet, numbered from 1 in the order in which they came.</summary>
internal sealed class OpenRequests(SessionId session, SessionNumbers numbers) : IOpenRequests
{
    private const int PauseAbove = 1024;
    private const int ResumeBelow = 960;

    private readonly Dictionary<ulong, OpenRequest> _byNumber = [];
    private readonly Dictionary<string, OpenRequest> _latestById = [];
    private ulong _last;
    private ulong _oldest = 1;

    public int Count => _byNumber.Count;

    public ulong? Oldest => Count > 0 ? _oldest : null;

    public ulong FirstRepeatable => 1;

    /// <summary>False while the session must not read.</summary>
    public bool HasRoom { get; private set; } = true;

    /// <summary>The latest request that names the id, as the order's present one or as its next.</summary>
    public OpenRequest? About(string id) => _latestById.GetValueOrDefault(id);

    /// <summary>Whether it is that of a request which this connection has sent.</summary>
    public bool IsOwn(Origin origin) =>
        origin.Number > 0 && origin.Session == session.Name && origin.Epoch == numbers.Logins;

    public void Add(OpenRequest request)
    {
        _last++;
        request.Origin.Number = _last;
        _byNumber.Add(_last, request);
        _latestById[request.Id] = request;
        _latestById[request.Command.Order.Id] = request;
        HasRoom &= Count <= PauseAbove;
    }

    public OpenRequest? Find(ulong number) => _byNumber.GetValueOrDefault(number);

    public void Close(OpenRequest request)
    {
        _byNumber.Remove(request.Origin.Number);
        Forget(request.Id, request);
        Forget(request.Command.Order.Id, request);
        while (_oldest <= _last && !_byNumber.ContainsKey(_oldest))
        {
            _oldest++;
        }

        HasRoom |= Count < ResumeBelow;
    }

    private void Forget(string id, OpenRequest request)
    {
        if (ReferenceEquals(About(id), request))
        {
            _latestById.Remove(id);
        }
    }
}
