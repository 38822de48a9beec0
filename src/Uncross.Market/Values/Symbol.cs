namespace Uncross.Market;

/// <summary>
/// The name of a stock, ETP or option series: <c>BRK.B</c>, <c>WEL WS</c>, an OCC symbol. Letter case counts.
/// </summary>
public readonly record struct Symbol : IComparable<Symbol>
{
    public const int MaxLength = 32;

    /// <exception cref="ArgumentException">See <see cref="ProblemWith"/>.</exception>
    public Symbol(string name)
    {
        if (ProblemWith(name) is { } problem)
        {
            throw new ArgumentException(problem, nameof(name));
        }

        Name = name;
    }

    public string Name { get; }

    /// <summary>Why the text cannot be a symbol, or null if it can.</summary>
    public static string? ProblemWith(string name) => name switch
    {
        null or { Length: 0 or > MaxLength } => $"a symbol has 1 to {MaxLength} characters",
        _ when name.Any(char.IsControl) => "a symbol has no control characters",
        _ when char.IsWhiteSpace(name[0]) || char.IsWhiteSpace(name[^1]) =>
            "a symbol does not start or end with a space",
        _ => null,
    };

    public static bool operator <(Symbol a, Symbol b) => a.CompareTo(b) < 0;

    public static bool operator >(Symbol a, Symbol b) => a.CompareTo(b) > 0;

    public static bool operator <=(Symbol a, Symbol b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Symbol a, Symbol b) => a.CompareTo(b) >= 0;

    public int CompareTo(Symbol other) => string.CompareOrdinal(Name, other.Name);

    public override string ToString() => Name;
}
