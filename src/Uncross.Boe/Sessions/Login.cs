namespace Uncross.Boe;

/// <summary>Takes a session from its Login Request to its Replay Complete.</summary>
internal sealed class Login(SessionContext session, SessionReports reports, LoginGroups groups)
{
    private const int MaxUnsavedBytes = 512 * 1024;

    private readonly BoeMessage _replayed = new();

    private SessionNumbers Numbers => session.Sequenced.Numbers;

    /// <summary>Numbers and stores all that has happened to the session's orders since it was last saved.</summary>
    public void CatchUp()
    {
        var today = session.Venue.Clock.Now.Date;
        var isNewDay = Numbers.Day < today && Numbers.Logins > 0;
        if (isNewDay)
        {
            session.Sequenced.StartAgain();
        }

        Numbers.Day = today;
        Numbers.Logins++;
        if (Numbers.IsLoggedIn)
        {
            // The last connection's node died, and may have sent these with no write.
            var requests = reports.ReadInOrderOfRequests(Numbers.Logins - 1, firstRequest: 1);
            var lastInbound = requests.Select(request => request.MemberSequence).DefaultIfEmpty().Max();
            Numbers.LastInbound = isNewDay ? 0 : Math.Max(Numbers.LastInbound, lastInbound);
        }

        Numbers.IsLoggedIn = true;
        do
        {
            reports.Read(() => session.Output.Length < MaxUnsavedBytes);
            session.Sequenced.Save();

            // The replay sends what the member asks for.
            session.Output.Discard();
        }
        while (reports.IsUnderWay);
    }

    /// <exception cref="LoginRefusedException">The member claims a message that it cannot have had.</exception>
    public void Accept(LoginRequest request)
    {
        var units = Units();
        foreach (var (unit, sequence) in groups.Received ?? [])
        {
            if (!units.Contains(unit))
            {
                throw new LoginRefusedException(LoginStatus.NoSuchUnit, $"The venue has no unit {unit}.");
            }

            if (sequence > Numbers.Highest.GetValueOrDefault(unit))
            {
                var text = $"Unit {unit} has sent {Numbers.Highest.GetValueOrDefault(unit)} messages today.";
                throw new LoginRefusedException(LoginStatus.SequenceAhead, text);
            }
        }

        var highest = units.ConvertAll(unit => new UnitSequence(unit, Numbers.Highest.GetValueOrDefault(unit)));
        session.Output.Add(LoginMessages.Write(new LoginResponse(
            LoginStatus.Accepted,
            "Login Accepted",
            groups.SkipsUnlisted,
            Numbers.LastInbound,
            highest,
            request.Groups)));
    }

    /// <summary>The messages that the member has missed. Each lasts until the next is asked for.</summary>
    public IEnumerable<BoeMessage> Replay()
    {
        var received = groups.SkipsUnlisted ? [] : Units().ToDictionary(unit => unit, _ => 0U);
        groups.Received?.ForEach(claim => received[claim.Unit] = claim.Sequence);
        foreach (var stored in session.Sequenced.After(received))
        {
            BoeCodec.Read(stored, _replayed);
            yield return _replayed;
        }
    }

    private List<byte> Units() =>
        [.. session.Members.Units.InUse(session.Venue.Listings).Union(Numbers.Highest.Keys).Order()];
}
