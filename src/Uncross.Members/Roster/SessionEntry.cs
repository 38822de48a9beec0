using System.Net;
using System.Net.Sockets;

namespace Uncross.Members;

/// <summary>One of a member's <c>sessions</c>, as the members file has it.</summary>
internal sealed record SessionEntry(
    string? SubId,
    string? Dialect,
    string? Kind,
    string? CancelOnDisconnect,
    bool ResetOnLogon,
    bool? TradeCorrections,
    List<string?>? TrustedAddresses,
    List<string?>? ClearingFirms)
{
    /// <exception cref="BadLineException">An entry is wrong.</exception>
    public static List<MemberSession> ReadAll(List<SessionEntry?> entries, string member, string field)
    {
        var sessions = new List<MemberSession>();
        foreach (var (index, entry) in entries.Index())
        {
            var at = $"{field}[{index}].";
            var session = entry?.Read(member, at) ?? throw new BadLineException(at + "subId", "missing");
            if (sessions.Exists(other => other.Id == session.Id))
            {
                throw new BadLineException(at + "subId", "this session is there twice");
            }

            sessions.Add(session);
        }

        return sessions;
    }

    private static IPNetwork NetworkOf(string text, string field)
    {
        // The parser alone would take "10.1" for an address.
        var isWhole = text.Contains(':', StringComparison.Ordinal) || text.Count('.') == 3;
        if (isWhole && IPAddress.TryParse(text, out var address))
        {
            return new IPNetwork(address, address.AddressFamily == AddressFamily.InterNetwork ? 32 : 128);
        }

        return isWhole && IPNetwork.TryParse(text, out var network)
            ? network
            : throw new BadLineException(
                field, $"{Spelling.Quote(text)} is neither an address nor a network such as 10.1.0.0/16");
    }

    private SessionId IdOf(string member, string at)
    {
        if (SubId is null || !SessionId.IsSubId(SubId))
        {
            throw new BadLineException(at + "subId", $"is the session's SenderSubID: empty, or {Roster.NameRule}");
        }

        var dialect = MembersFile.Keyword<Dialect>(Dialect ?? "cboe", at + "dialect");
        var id = new SessionId(member, dialect, MembersFile.Keyword<SessionKind>(Kind ?? "orders", at + "kind"), SubId);
        return id.IsMain
            ? throw new BadLineException(
                at + "dialect", "every member has one order session in this dialect, set up by the member's own fields")
            : id;
    }

    private void CheckForBoe(SessionId id, string at)
    {
        if (id.IsDropCopy)
        {
            throw new BadLineException(at + "kind", "a drop copy speaks FIX, and covers BOE's orders too");
        }

        if (id.SubId.Length > Roster.BoeNameLength)
        {
            throw new BadLineException(at + "subId", $"in BOE it has at most {Roster.BoeNameLength} characters");
        }

        if (ResetOnLogon)
        {
            throw new BadLineException(at + "resetOnLogon", "BOE's numbers start again only on a new day");
        }
    }

    private MemberSession Read(string member, string at)
    {
        var usual = new MemberSession(IdOf(member, at));
        if (CancelOnDisconnect is not null && usual.Id.IsDropCopy)
        {
            throw new BadLineException(at + "cancelOnDisconnect", "a drop copy has no orders of its own");
        }

        if (usual.Id.Dialect == Members.Dialect.Boe)
        {
            CheckForBoe(usual.Id, at);
        }
        else if (ClearingFirms is not null)
        {
            throw new BadLineException(at + "clearingFirms", "only a BOE session has them");
        }

        return usual with
        {
            CancelOnDisconnect = CancelOnDisconnect is { } scope
                ? MembersFile.Keyword<DisconnectScope>(scope, at + "cancelOnDisconnect")
                : usual.CancelOnDisconnect,
            ResetOnLogon = ResetOnLogon,
            ClearingFirms = ClearingFirms?.ConvertAll(firm => firm ?? ""),
            TradeCorrections = TradeCorrections ?? usual.TradeCorrections,
            TrustedAddresses = TrustedAddresses?.ConvertAll(text => NetworkOf(text ?? "", at + "trustedAddresses"))
                ?? [],
        };
    }
}
