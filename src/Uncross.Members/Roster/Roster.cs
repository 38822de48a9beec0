namespace Uncross.Members;

/// <summary>The venue's members. With none configured it is a sandbox, which asks for no credential.</summary>
/// <param name="CompId">The name under which the venue speaks FIX.</param>
public sealed record Roster(
    string CompId,
    IReadOnlyList<VenueMember> Members,
    IReadOnlyList<(Credential Credential, VenueMember Member)> Credentials)
{
    public const string UsualCompId = "UNCROSS";

    /// <summary>The TargetCompID that chooses Cboe's dialect.</summary>
    public const string CboeCompId = "BATS";

    /// <summary>The room that BOE's login has for a username, and for a sub id.</summary>
    internal const int BoeNameLength = 4;

    public static Roster Sandbox { get; } =
        new(UsualCompId, [.. Enumerable.Range(1, 9).Select(number => WithEveryRole($"FIRM{number}"))], []);

    public bool IsSandbox => Credentials.Count == 0;

    /// <summary>What a member's name may be, as part of a sentence.</summary>
    public static string NameRule => $"1 to {Limits.MaxNameLength} letters, digits, points, hyphens and underscores";

    /// <summary>In a sandbox, every name that follows <see cref="NameRule"/> is a member's.</summary>
    public VenueMember? Find(string name) =>
        Members.FirstOrDefault(member => member.Name == name)
        ?? (IsSandbox && IsName(name) ? WithEveryRole(name) : null);

    /// <summary>A username in BOE is the member's own name, unless the members file gives it another.</summary>
    public string NameOfBoeUser(string username) =>
        Members.FirstOrDefault(member => member.BoeUsername == username)?.Name ?? username;

    /// <summary>Compares with every credential, so that the time taken tells nothing.</summary>
    public VenueMember? Holder(string token)
    {
        var shown = Credential.Of(token);
        VenueMember? holder = null;
        foreach (var (credential, member) in Credentials)
        {
            if (credential.Matches(shown))
            {
                holder = member;
            }
        }

        return holder;
    }

    internal static bool IsName(string name) =>
        name.Length is > 0 and <= Limits.MaxNameLength
        && name.All(character => char.IsAsciiLetterOrDigit(character) || character is '.' or '-' or '_');

    private static VenueMember WithEveryRole(string name) => new(name, Enum.GetValues<Role>().ToHashSet());
}
