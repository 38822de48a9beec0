namespace Uncross.Members;

/// <summary>The venue's members. With none configured it is a sandbox, which asks for no credential.</summary>
/// <param name="CompId">The name under which the venue speaks FIX.</param>
public sealed record Roster(
    string CompId,
    IReadOnlyList<VenueMember> Members,
    IReadOnlyList<(Credential Credential, VenueMember Member)> Credentials)
{
    public const string UsualCompId = "UNCROSS";

    public static Roster Sandbox { get; } =
        new(UsualCompId, [.. Enumerable.Range(1, 9).Select(number => WithEveryRole($"FIRM{number}"))], []);

    public bool IsSandbox => Credentials.Count == 0;

    public VenueMember? Find(string name) => Members.FirstOrDefault(member => member.Name == name);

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

    private static VenueMember WithEveryRole(string name) => new(name, Enum.GetValues<Role>().ToHashSet());
}
