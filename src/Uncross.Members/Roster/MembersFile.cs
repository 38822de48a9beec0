using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Uncross.Members;

/// <summary>
/// Reads the JSON file that <c>--members</c> names. A slip in it must never open the venue, so nothing unknown is
/// passed over.
/// </summary>
public static class MembersFile
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerOptions.Web)
    {
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        ReadCommentHandling = JsonCommentHandling.Skip,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    /// <param name="path">Null gives the sandbox.</param>
    /// <exception cref="BadInputException">The file has errors.</exception>
    public static Roster Read(string? path)
    {
        if (path is null)
        {
            return Roster.Sandbox;
        }

        using var file = InputFile.Open(path);
        return Read(file);
    }

    public static Roster Read(InputFile file)
    {
        try
        {
            return RosterOf(JsonSerializer.Deserialize<Contents>(file.ReadSmallText(), Options));
        }
        catch (JsonException error)
        {
            var path = error.Path?.TrimStart('$', '.');
            var field = string.IsNullOrEmpty(path) ? null : Spelling.Printable(path);
            var line = (error.LineNumber ?? 0) + 1;
            throw new BadInputException([new InputError(file.Name, line, field, CauseOf(error))]);
        }
        catch (BadLineException fault)
        {
            throw new BadInputException([new InputError(file.Name, 0, fault.Field, fault.Message)]);
        }
    }

    internal static T Keyword<T>(string name, string field)
        where T : unmanaged, Enum
    {
        if (Keywords<T>.TryRead(Encoding.UTF8.GetBytes(name), out var keyword))
        {
            return keyword;
        }

        var known = string.Join(", ", Keywords<T>.Names);
        throw new BadLineException(field, $"{Spelling.Quote(name)} is not one of {known}");
    }

    private static string CauseOf(JsonException error)
    {
        if (error.Message.Contains("could not be mapped", StringComparison.Ordinal))
        {
            return "unknown field";
        }

        return error.Message.Contains("could not be converted", StringComparison.Ordinal)
            ? "the value is of the wrong kind"
            : JsonRow.Explain(error);
    }

    private static Roster RosterOf(Contents? contents)
    {
        if (contents?.Members is not { Count: > 0 } entries)
        {
            throw new BadLineException("members", "there are none; for a sandbox, give no members file");
        }

        var members = new List<VenueMember>();
        var names = new HashSet<string>();
        var credentials = new List<(Credential Credential, VenueMember Member)>();
        foreach (var (index, entry) in entries.Index())
        {
            var at = $"members[{index}].";
            var member = MemberOf(entry ?? throw new BadLineException(at + "name", "missing"), at);
            if (NamesOf(member).FirstOrDefault(name => !names.Add(name)) is { } taken)
            {
                throw new BadLineException(at + "name", $"'{taken}' is there twice");
            }

            members.Add(member);
            foreach (var credential in CredentialsOf(entry, at + "credentials"))
            {
                if (credentials.Exists(other => other.Credential.Matches(credential)))
                {
                    throw new BadLineException(at + "credentials", "this credential is there twice");
                }

                credentials.Add((credential, member));
            }
        }

        return new Roster(Name(contents.CompId ?? Roster.UsualCompId, "compId"), members, credentials);
    }

    private static VenueMember MemberOf(Entry entry, string at)
    {
        var name = Name(entry.Name, at + "name");
        var roles = (entry.Roles ?? ["trader"]).Select(role => Keyword<Role>(role ?? "", at + "roles")).ToHashSet();
        var maxQty = Within(entry.MaxOrderQty, Limits.MaxOrderQty, at + "maxOrderQty");
        var maxNotional = Dollars(entry.MaxNotional, at + "maxNotional");
        var maxGross = Dollars(entry.MaxGrossExecuted, at + "maxGrossExecuted");
        var maxNet = Dollars(entry.MaxNetExecuted, at + "maxNetExecuted");
        var maxRate = Within(entry.MaxMessagesPerSecond, 1_000_000, at + "maxMessagesPerSecond");
        var maxThrough = PercentOf(entry.MaxPercentThroughNbbo, at + "maxPercentThroughNbbo");
        return new VenueMember(name, roles)
        {
            BoeUsername = entry.BoeUsername is { } username ? BoeName(username, at + "boeUsername") : null,
            Limits = new OrderLimits((int?)maxQty, maxNotional, maxThrough),
            DayLimits = new DayLimits(maxGross?.Dollars, maxNet?.Dollars),
            Rate = maxRate is { } perSecond ? new MessageRate((int)perSecond) : null,
            CancelOnDisconnect = entry.CancelOnDisconnect,
            ResetOnLogon = entry.ResetOnLogon,
            AcceptsCrossesFrom = entry.AcceptsCrossesFrom?.ConvertAll(other => Name(other, at + "acceptsCrossesFrom"))
                ?? [],
            Sessions = entry.Sessions is { } sessions ? SessionEntry.ReadAll(sessions, name, at + "sessions") : null,
        };
    }

    private static IEnumerable<Credential> CredentialsOf(Entry entry, string field)
    {
        const string Wanted =
            "takes one or more hashes, as 'uncross credential' prints them: sha256: and 64 hex digits";
        if (entry.Credentials is not { Count: > 0 } given)
        {
            throw new BadLineException(field, Wanted);
        }

        return given.Select(text => Credential.Read(text ?? "") ?? throw new BadLineException(field, Wanted));
    }

    // The name is a FIX SenderCompID too.
    private static string Name(string? name, string field) => name is not null && Roster.IsName(name)
        ? name
        : throw new BadLineException(field, $"a name is {Roster.NameRule}");

    private static string BoeName(string name, string field) => name.Length <= Roster.BoeNameLength
        ? Name(name, field)
        : throw new BadLineException(field, $"has at most {Roster.BoeNameLength} characters");

    private static IEnumerable<string> NamesOf(VenueMember member) =>
        new[] { member.Name, member.BoeUsername ?? member.Name }.Distinct();

    private static long? Within(long? value, long most, string field) =>
        value < 1 || value > most ? throw new BadLineException(field, $"is a whole number from 1 to {most}") : value;

    private static Price? Dollars(long? value, string field) =>
        Within(value, 100_000_000_000_000, field) is { } dollars ? Price.Of(dollars) : null;

    private static Percent? PercentOf(decimal? value, string field) => value switch
    {
        null => null,
        >= 0 and <= 100 when decimal.Round(value.Value, 2) == value => Percent.Of(value.Value),
        _ => throw new BadLineException(field, "is a percentage from 0 to 100 in steps of 0.01"),
    };

    private sealed record Contents(string? CompId, List<Entry?>? Members);

    private sealed record Entry(
        string? Name,
        string? BoeUsername,
        List<string?>? Credentials,
        List<string?>? Roles,
        long? MaxOrderQty,
        long? MaxNotional,
        decimal? MaxPercentThroughNbbo,
        long? MaxMessagesPerSecond,
        long? MaxGrossExecuted,
        long? MaxNetExecuted,
        bool CancelOnDisconnect,
        bool ResetOnLogon,
        List<string?>? AcceptsCrossesFrom,
        List<SessionEntry?>? Sessions);
}
