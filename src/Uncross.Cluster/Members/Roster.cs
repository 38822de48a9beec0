namespace Uncross.Cluster;

/// <summary>The venue's members. With none configured it is a sandbox, which asks for no credential.</summary>
/// <param name="CompId">The name under which the venue speaks FIX.</param>
internal sealed record Roster(
    string CompId, IReadOnlyList<VenueMember> Members, IReadOnlyList<(Credential Credential, VenueMember Member)> Credentials)
{
    public const string UsualCompId = "UNCROSS";

    public static Roster Sandbox { get; } =
        new(UsualCompId, [.. Enumerable.Range(1, 9).Select(number => WithEveryRole($"FIRM{number}"))], []);

    public bool IsSandbox => Credentials.Count == 0;

    public VenueMember? Find(string name) => Members.FirstOrDefault(member => member.Name == name);

    /// <summary>Compares with every credential, so that the time taken tells nothing.</summary>
    public VenueMember? Holder(string token)
    {
        var (shown, holder) = (Credential.Of(token), default(VenueMember));
        foreach (var (credential, member) in Credentials)
        {
            holder = credential.Matches(shown) ? member : holder;
        }

        return holder;
    }

    private static VenueMember WithEveryRole(string name) => new(name, Enum.GetValues<Role>().ToHashSet());
}
