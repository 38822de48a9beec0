namespace Uncross.Web;

/// <summary>What a request to <c>/v1/activity</c> wants to follow.</summary>
/// <param name="Symbol">One symbol, in place of a page of them.</param>
/// <param name="Trades">How many of the venue's last trades to send.</param>
internal sealed record ActivityQuestion(
    Symbol? Symbol, string Prefix, int Offset, int Limit, int Trades, string? Member)
{
    private const int UsualLimit = 50;
    private const int MaxLimit = 200;

    /// <exception cref="Problem">The caller may not see that member.</exception>
    /// <exception cref="BadInputException">A parameter is wrong or unknown.</exception>
    public static ActivityQuestion In(HttpRequest request)
    {
        request.TakesOnly("symbol", "prefix", "offset", "limit", "trades", "member");
        var member = request.Text("member");
        if (member is not null)
        {
            MemberQuestion.RequireSightOf(member, request);
        }

        return new ActivityQuestion(
            request.Text("symbol") is { } name ? RequestReader.SymbolNamed(name) : null,
            request.Text("prefix") ?? "",
            (int)(request.Number("offset", 0, FileLimits.MaxSymbols) ?? 0),
            (int)(request.Number("limit", 0, MaxLimit) ?? UsualLimit),
            (int)(request.Number("trades", 0, DayDigest.MostTrades) ?? DayDigest.MostTrades),
            member);
    }

    public List<Symbol> Matching(ListedSymbols listings) =>
        Symbol is { } one ? [one] : SymbolRoutes.StartingWith(Prefix, listings);
}
