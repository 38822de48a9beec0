namespace Uncross.Members;

/// <summary>
/// The letters of an order's terms, which are the same in FIX and BOE. Each gives null for one that is not.
/// </summary>
public static class CboeLetters
{
    private const string Sides = "1256";

    // Each first letter of RoutingInst that keeps an order on our book, since the venue does not route, and each second
    // letter, which says how it would be routed.
    private const string BookOnly = "BRSXKA";
    private const string Manners = "DL";

    // Cboe's ways to slide a price. The venue has one.
    private const string Slides = "VSNLMPmv";

    private static readonly Side[] SidesByLetter = [Side.Buy, Side.Sell, Side.Short, Side.ShortExempt];

    private static readonly Dictionary<TimeInForce, char> Lifetimes = new()
    {
        [TimeInForce.Day] = '0',
        [TimeInForce.Gtc] = '1',
        [TimeInForce.Open] = '2',
        [TimeInForce.Ioc] = '3',
        [TimeInForce.Fok] = '4',
        [TimeInForce.Gtx] = '5',
        [TimeInForce.Gtd] = '6',
        [TimeInForce.Close] = '7',
        [TimeInForce.Rho] = 'R',
    };

    // The last three keep an order out of Cboe's early session, which the venue does not have.
    private static readonly Dictionary<char, TimeInForce> LifetimesByLetter =
        new(Lifetimes.Select(pair => KeyValuePair.Create(pair.Value, pair.Key)))
        {
            ['E'] = TimeInForce.Day,
            ['X'] = TimeInForce.Gtx,
            ['T'] = TimeInForce.Gtd,
        };

    public static Side? SideOf(char letter) =>
        Sides.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? SidesByLetter[at] : null;

    public static char LetterOf(Side side) => Sides[Array.IndexOf(SidesByLetter, side)];

    public static TimeInForce? TimeInForceOf(char letter) =>
        LifetimesByLetter.TryGetValue(letter, out var timeInForce) ? timeInForce : null;

    public static char LetterOf(TimeInForce timeInForce) => Lifetimes[timeInForce];

    /// <summary>
    /// A level (the firm, one participant or its affiliates) and a trading group may follow the first letter.
    /// </summary>
    public static Prevention? PreventionOf(string letters)
    {
        if (letters is not ([_] or [_, 'F' or 'M' or 'X'] or [_, 'F' or 'M' or 'X', _]))
        {
            return null;
        }

        return letters[0] switch
        {
            'N' => Prevention.Newest,
            'O' => Prevention.Oldest,
            'B' => Prevention.Both,
            'S' => Prevention.Smallest,
            'D' or 'd' => Prevention.Decrement,
            _ => null,
        };
    }

    /// <summary>A kind of peg that the venue lacks is taken as the nearest that it has.</summary>
    public static OrderTerms? WithExecInst(in OrderTerms terms, char letter) => letter switch
    {
        'f' => terms with { Iso = true },
        'r' => terms with { Late = true },
        'R' or 'U' => terms with { Peg = Peg.Primary },
        'P' => terms with { Peg = Peg.Market },
        'M' or 'm' or 'L' => terms with { Peg = Peg.Midpoint },
        _ => null,
    };

    public static OrderTerms? WithDisplay(in OrderTerms terms, char letter) => letter switch
    {
        'I' => terms with { Display = 0 },
        'R' => terms with { Slide = false },
        'r' => terms with { Display = 0, Slide = false },
        _ => Slides.Contains(letter, StringComparison.Ordinal) ? terms : null,
    };

    public static OrderTerms? WithRouting(in OrderTerms terms, string letters)
    {
        var isWhole = letters is [_]
            || (letters is [_, var manner] && Manners.Contains(manner, StringComparison.Ordinal));
        return letters switch
        {
            ['P', ..] when isWhole => terms with { PostOnly = true },
            [var first, ..] when isWhole && BookOnly.Contains(first, StringComparison.Ordinal) => terms,
            _ => null,
        };
    }

    /// <summary>The first session of Market Close that the order joins, and perhaps the last.</summary>
    public static OrderTerms? WithSessions(in OrderTerms terms, string letters) =>
        letters.Length is 1 or 2 && SessionOf(letters[0]) is { } first && SessionOf(letters[^1]) is { } last
            ? terms with { FirstSession = first, LastSession = last }
            : null;

    private static TimeOfDay? SessionOf(char letter) => letter switch
    {
        'A' => TimeOfDay.At(15, 15),
        'D' => TimeOfDay.At(15, 30),
        'L' => TimeOfDay.At(15, 49),
        'S' => TimeOfDay.At(15, 54),
        _ => null,
    };
}
