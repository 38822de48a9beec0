namespace Uncross.Pitch;

/// <summary>Answers each gap request, and has the messages sent again as datagrams.</summary>
internal sealed class GapProxy(MemberServices members, FeedTables tables, DatagramSender resent)
{
    private const int MaxCount = 100;
    private const int MaxBack = 1_000_000;

    // A sandbox takes any name, so the allowances of the oldest are forgotten.
    private const int MaxSessionsKept = 10_000;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(100);

    private readonly ServiceLogins _logins = new(members.Roster);
    private readonly Resends _resends = new(tables, resent);
    private readonly OrderedDictionary<string, GapAllowance> _allowances = [];

    public Task ServeAsync(Connection connection, CancellationToken stopping) =>
        _logins.ServeAsync(connection, (client, login) => ServeAsync(client, login, stopping), stopping);

    private async Task ServeAsync(ServiceConnection client, ServiceLogin login, CancellationToken stopping)
    {
        var allowance = AllowanceOf(login.Name);
        while (client.HasRoom && login.IsStillAllowed() && !stopping.IsCancellationRequested)
        {
            if (client.Next() is { } request)
            {
                if (request.Type == PitchType.GapRequest)
                {
                    client.Send(request with { Type = PitchType.GapResponse, Code = Answer(request, allowance) });
                }
            }
            else if (client.IsOpen)
            {
                client.SendHeartbeatIfQuiet();
                await client.WaitAsync(LookEvery, stopping);
            }
            else
            {
                return;
            }
        }
    }

    private GapAllowance AllowanceOf(string name)
    {
        lock (_allowances)
        {
            if (_allowances.TryAdd(name, new GapAllowance()) && _allowances.Count > MaxSessionsKept)
            {
                _allowances.RemoveAt(0);
            }

            return _allowances[name];
        }
    }

    // Every request counts, even one that is refused, so that none can load the database without limit.
    private char Answer(in PitchMessage request, GapAllowance allowance)
    {
        if (allowance.Take(DateTime.UtcNow) is not ResponseStatus.Accepted and var usedUp)
        {
            return usedUp;
        }

        if (request.Shares > MaxCount)
        {
            return ResponseStatus.CountTooLarge;
        }

        try
        {
            if (tables.PlaceOf(request.Unit) is not { } place)
            {
                var isUnit = members.Units.InUse(members.Venue.Listings).Contains(request.Unit);
                return isUnit ? ResponseStatus.Unavailable : ResponseStatus.NoSuchUnit;
            }

            long first = request.Sequence;
            var last = first + request.Shares - 1;
            if (first == 0 || last < first || last > place.Sequence || place.Sequence - first >= MaxBack)
            {
                return ResponseStatus.OutOfRange;
            }

            _resends.Add(new Gap(request.Unit, place.At.Date, first, last));
            return ResponseStatus.Accepted;
        }
        catch (JournalException)
        {
            return ResponseStatus.Unavailable;
        }
    }
}
