namespace Uncross.Web;

/// <summary>The member and the page that a request to <c>/v1/members/{member}</c> asks for.</summary>
internal sealed record MemberQuestion(string Member, int Offset, int Limit)
{
    private const int UsualLimit = 1000;
    private const int MaxLimit = 100_000;

    /// <exception cref="Problem">The caller may not see that member.</exception>
    /// <exception cref="BadInputException">A parameter is wrong or unknown.</exception>
    public static MemberQuestion In(HttpRequest request)
    {
        var member = request.NameInPath("member");
        RequireSightOf(member, request);
        var (offset, limit) = PageIn(request);
        return new MemberQuestion(member, offset, limit);
    }

    /// <exception cref="Problem">The caller may not see that member.</exception>
    public static void RequireSightOf(string member, HttpRequest request)
    {
        var caller = Caller.Of(request);
        if (!caller.SeesEverything && member != caller.Name)
        {
            throw Problem.Forbidden($"The token is {caller.Name}'s, and a member sees only itself.");
        }
    }

    /// <exception cref="BadInputException">A parameter is wrong or unknown.</exception>
    public static (int Offset, int Limit) PageIn(HttpRequest request)
    {
        request.TakesOnly("offset", "limit");
        var offset = request.Number("offset", 0, int.MaxValue) ?? 0;
        var limit = request.Number("limit", 1, MaxLimit) ?? UsualLimit;
        return ((int)offset, (int)limit);
    }
}
