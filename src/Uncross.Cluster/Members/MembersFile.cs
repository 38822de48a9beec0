using System.Text.Json;
using System.Text.Json.Serialization;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>
/// Reads the JSON file that <c>--members</c> names. A slip in it must never open the venue, so nothing unknown is passed over.
/// </summary>
internal static class MembersFile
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
            var cause = error.Message.Contains("could not be mapped", StringComparison.Ordinal) ? "unknown field"
                : error.Message.Contains("could not be converted", StringComparison.Ordinal) ? "the value is of the wrong kind"
                : JsonRow.Explain(error);
            var field = error.Path?.TrimStart('$', '.') is { Length: > 0 } path ? Spelling.Printable(path) : null;
            throw new BadInputException([new InputError(file.Name, (error.LineNumber ?? 0) + 1, field, cause)]);
        }
        catch (BadLineException fault)
        {
            throw new BadInputException([new InputError(file.Name, 0, fault.Field, fault.Message)]);
        }
    }

    private static Roster RosterOf(Contents? contents)
    {
        var (members, credentials) = (new List<VenueMember>(), new List<(Credential Credential, VenueMember Member)>());
        foreach (var (index, entry) in (contents?.Members ?? []).Index())
        {
            var at = $"members[{index}].";
            var member = MemberOf(entry ?? throw new BadLineException(at + "name", "missing"), at);
            members.Add(members.Exists(other => other.Name == member.Name)
                ? throw new BadLineException(at + "name", $"'{member.Name}' is there twice")
                : member);
            foreach (var credential in CredentialsOf(entry, at + "credentials"))
            {
                credentials.Add(credentials.Exists(other => other.Credential.Matches(credential))
                    ? throw new BadLineException(at + "credentials", "this credential is there twice")
                    : (credential, member));
            }
        }

        return members.Count > 0
            ? new Roster(Name(contents!.CompId ?? Roster.UsualCompId, "compId"), members, credentials)
            : throw new BadLineException("members", "there are none; for a sandbox, give no members file");
    }

    private static VenueMember MemberOf(Entry entry, string at) =>
        new(Name(entry.Name, at + "name"), (entry.Roles ?? ["trader"]).Select(role => RoleOf(role, at)).ToHashSet())
        {
            Limits = new OrderLimits(
                (int?)Within(entry.MaxOrderQty, Limits.MaxOrderQty, at + "maxOrderQty"),
                Within(entry.MaxNotional, 100_000_000_000_000, at + "maxNotional") is { } dollars ? Price.Of(dollars) : null),
            Rate = Within(entry.MaxMessagesPerSecond, 1_000_000, at + "maxMessagesPerSecond") is { } rate
                ? new MessageRate((int)rate)
                : null,
            CancelOnDisconnect = entry.CancelOnDisconnect,
            ResetOnLogon = entry.ResetOnLogon,
        };

    private static IEnumerable<Credential> CredentialsOf(Entry entry, string field) =>
        (entry.Credentials is { Count: > 0 } given ? given : [null]).Select(text => Credential.Read(text ?? "")
            ?? throw new BadLineException(
                field, "takes one or more hashes, as 'uncross credential' prints them: sha256: and 64 hex digits"));

    private static Role RoleOf(string? name, string at) =>
        Keywords<Role>.TryRead(System.Text.Encoding.UTF8.GetBytes(name ?? ""), out var role)
        ? role
        : throw new BadLineException(at + "roles", $"{Spelling.Quote(name ?? "")} is not one of {string.Join(", ", Keywords<Role>.Names)}");

    // The name is a FIX SenderCompID too.
    private static string Name(string? name, string field) =>
        name is { Length: > 0 and <= Limits.MaxNameLength } && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_')
            ? name
            : throw new BadLineException(field, $"a name is 1 to {Limits.MaxNameLength} letters, digits, points, hyphens and underscores");

    private static long? Within(long? value, long most, string field) =>
        value < 1 || value > most ? throw new BadLineException(field, $"is a whole number from 1 to {most}") : value;

    private sealed record Contents(string? CompId, List<Entry?>? Members);

    private sealed record Entry(
        string? Name, List<string?>? Credentials, List<string?>? Roles, long? MaxOrderQty, long? MaxNotional, long? MaxMessagesPerSecond,
        bool CancelOnDisconnect, bool ResetOnLogon);
}
