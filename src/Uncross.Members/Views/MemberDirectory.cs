using System.Diagnostics;

namespace Uncross.Members;

/// <summary>What an operator is shown of one member.</summary>
public sealed record MemberSummary(
    VenueMember Member, IReadOnlyList<SessionStatus> Sessions, int LiveOrders, Executed Executed);

/// <summary>The venue's members, with their sessions and their use of their limits.</summary>
public sealed class MemberDirectory(MemberServices services)
{
    /// <summary>A page of them by name, and how many there are in all.</summary>
    public async Task<(List<MemberSummary> Page, int Total)> ListAsync(int offset, int limit, CancellationToken cancel)
    {
        var askedAt = Stopwatch.GetTimestamp();
        var today = (await services.Venue.FreshClockAsync(cancel)).Now.Date;
        var stored = services.Sessions.List().ToLookup(session => session.Id.Member);
        var members = Members(stored.Select(sessions => sessions.Key));
        var page = new List<MemberSummary>();
        foreach (var member in members.Skip(offset).Take(limit))
        {
            var declared = member.Sessions?.Select(session => new SessionStatus(session.Id, null)) ?? [];
            var sessions = stored[member.Name].Concat(declared)
                .DistinctBy(session => session.Id)
                .OrderBy(session => session.Id.Name, StringComparer.Ordinal)
                .ToList();
            page.Add(await services.Views.AskAsync(
                member.Name,
                askedAt,
                view => new MemberSummary(member, sessions, view.OrderCount, view.ExecutedOn(today)),
                cancel));
        }

        return (page, members.Count);
    }

    // A name that is not in the file may still have orders: in a sandbox, from a played file, or from before it was
    // taken out.
    private List<VenueMember> Members(IEnumerable<string> withSessions)
    {
        var roster = services.Roster.Current;
        var names = roster.Members.Select(member => member.Name)
            .Union(withSessions)
            .Union(services.Venue.Journal.Members())
            .Order(StringComparer.Ordinal);
        return [.. names.Select(name => roster.Find(name) ?? new VenueMember(name, new HashSet<Role>()))];
    }
}
