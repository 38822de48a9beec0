using System.Text;

namespace Uncross.Formats;

/// <summary>A number that is well formed but that no command can hold, such as a price finer than $0.0001.</summary>
internal readonly record struct RefusedNumber(Field Field, RejectReason Reason, string Cause);

/// <summary>
/// Reads a row's fields as the market's types. A method whose name starts with "Optional" gives null for a field that
/// is absent, and the others are for a field that the row is known to have.
/// </summary>
/// <param name="defaultMember">Stands in for a missing <c>member</c>. Null makes that an error.</param>
internal sealed class RowValues(Row row, VenueRules rules, string? defaultMember)
{
    private readonly TypedNumbers _numbers = new();
    private readonly NamePool<string> _members = new(name => CheckedName(Field.Member, name));
    private readonly NamePool<string> _venues = new(VenueNamed);
    private readonly NamePool<Symbol> _symbols = new(SymbolNamed);

    /// <summary>The calendar and settings that a <c>day</c> starts from.</summary>
    public VenueRules Rules => rules;

    public FieldSet Given => row.Given;

    /// <summary>The first such number that has been read from the row. It reads as 0.</summary>
    public RefusedNumber? RefusedNumber { get; set; }

    public bool Has(Field field) => row.Has(field);

    public ReadOnlySpan<byte> Utf8(Field field) => row[field];

    public string? OptionalId(Field field) => Has(field) ? Id(field) : null;

    public string? OptionalVenue(Field field) => Has(field) ? Venue(field) : null;

    public Symbol? OptionalSymbol(Field field) => Has(field) ? Symbol(field) : null;

    public TimeOfDay? OptionalTime(Field field) => Has(field) ? Time(field) : null;

    public Price? OptionalDollars(Field field) => Has(field) ? Dollars(field) : null;

    public int? OptionalShares(Field field) => Has(field) ? Shares(field) : null;

    public int? OptionalInt32(Field field) => Has(field) ? Int32(field) : null;

    public T? OptionalKeyword<T>(Field field)
        where T : unmanaged, Enum => Has(field) ? Keyword<T>(field) : null;

    /// <summary>The order that <c>member</c> and <c>id</c> name.</summary>
    public OrderKey Order() => new(Member(), Id(Field.Id));

    public string Member()
    {
        var member = Has(Field.Member) ? _members.Get(NameIn(Field.Member)) : defaultMember;
        return member ?? throw Field.Member.Fault("missing; say whose order it is");
    }

    /// <summary>Whether <c>price</c> is the word for a market order.</summary>
    public bool IsMarket() =>
        Has(Field.Price)
        && !char.IsAsciiDigit((char)row[Field.Price][0])
        && Spelling.Fold(Text(Field.Price)) is "market" or "mkt";

    /// <summary>The number in <c>price</c>, or null if that field is absent or asks for a market order.</summary>
    public Price? Limit() => IsMarket() ? null : OptionalDollars(Field.Price);

    public string Text(Field field, int maxLength)
    {
        var text = Text(field);
        if (text.Length > maxLength)
        {
            throw field.Fault($"is longer than the limit of {maxLength} characters");
        }

        return text;
    }

    public string Id(Field field) => CheckedName(field, Encoding.UTF8.GetString(NameIn(field)));

    public string Venue(Field field) => CheckedName(field, _venues.Get(NameIn(field)));

    public Symbol Symbol(Field field)
    {
        try
        {
            return _symbols.Get(NameIn(field));
        }
        catch (FormatException error)
        {
            throw field.Fault(error.Message);
        }
    }

    public TimeOfDay Time(Field field)
    {
        try
        {
            return Times.Read(row[field]);
        }
        catch (FormatException error)
        {
            throw field.Fault(error.Message);
        }
    }

    public DateOnly Date(Field field)
    {
        try
        {
            return Dates.Read(Text(field));
        }
        catch (FormatException error)
        {
            throw field.Fault(error.Message);
        }
    }

    public T Keyword<T>(Field field)
        where T : unmanaged, Enum =>
        Keywords<T>.TryRead(row[field], out var member) ? member : throw NotOneOf(field, Keywords<T>.Names);

    public BadLineException NotOneOf(Field field, IEnumerable<string> names)
    {
        var suggestion = Spelling.Suggest(Text(field), names);
        return field.Fault($"{Quoted(field)} is not one of {string.Join(", ", names)}{suggestion}");
    }

    /// <param name="usual">The value of an absent field.</param>
    public bool Flag(Field field, bool usual) => Has(field) ? Flag(field) : usual;

    public bool Flag(Field field) =>
        TypedFlags.Read(Text(field)) ?? throw field.Fault($"{Quoted(field)} is not true or false");

    public Price Dollars(Field field)
    {
        var amount = AmountIn(field, row[field], isWhole: false);
        switch (amount.Fit)
        {
            case Fit.Exact:
                return new Price(amount.Units);
            case Fit.TooFine:
                Refuse(field, RejectReason.OffTick, "is finer than $0.0001, the smallest tick");
                return Price.Zero;
            default:
                Refuse(field, RejectReason.InvalidPrice, $"is out of range: {Limits.PriceRule}");
                return Price.Zero;
        }
    }

    public int Shares(Field field)
    {
        var shares = Int64(field);
        if (FitsInt32(shares))
        {
            return (int)shares;
        }

        Refuse(field, RejectReason.InvalidQty, $"is out of range: a quantity is 1 to {Limits.MaxOrderQty}");
        return 0;
    }

    public int Int32(Field field)
    {
        var number = Int64(field);
        return FitsInt32(number) ? (int)number : throw field.Fault($"{Quoted(field)} is out of range");
    }

    /// <summary>Past 13 digits it gives the largest 13-digit number, which is out of every field's range.</summary>
    public long Int64(Field field)
    {
        var amount = AmountIn(field, row[field], isWhole: true);
        if (amount.Fit != Fit.TooLarge && amount.Units % Amount.One != 0)
        {
            throw field.Fault($"{Quoted(field)} is not a whole number");
        }

        return amount.Units / Amount.One;
    }

    public Percent Percentage(Field field)
    {
        const long UnitsPerBasisPoint = Amount.One / 100;
        var amount = AmountIn(field, row[field].TrimEnd((byte)'%'), isWhole: false);
        if (amount.Fit == Fit.Exact && FitsInt32(amount.Units) && amount.Units % UnitsPerBasisPoint == 0)
        {
            return new Percent((int)(amount.Units / UnitsPerBasisPoint));
        }

        Refuse(field, RejectReason.InvalidTerms, "is not a percentage from 0 to 100 in steps of 0.01");
        return default;
    }

    private static bool FitsInt32(long number) => number is >= int.MinValue and <= int.MaxValue;

    private static string CheckedName(Field field, string name)
    {
        if (name.Length > Limits.MaxNameLength)
        {
            throw field.Fault($"{Spelling.Quote(name)} is longer than the limit of {Limits.MaxNameLength} characters");
        }

        return string.IsNullOrWhiteSpace(name) ? throw field.Fault("is blank") : name;
    }

    // The rules know some venues by name, so a venue's letter case and spacing do not count.
    private static string VenueNamed(string name) =>
        string.Concat(name.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();

    private static Symbol SymbolNamed(string name)
    {
        if (Market.Symbol.ProblemWith(name) is { } problem)
        {
            throw new FormatException($"{Spelling.Quote(name)} cannot be used: {problem}");
        }

        return new Symbol(name);
    }

    private string Text(Field field) => Encoding.UTF8.GetString(row[field]);

    private string Quoted(Field field) => Spelling.Quote(row[field]);

    private ReadOnlySpan<byte> NameIn(Field field)
    {
        var name = row[field];
        if (row.IsLiteral(field) && name[0] is (byte)'t' or (byte)'f')
        {
            throw field.Fault("takes text, not true or false");
        }

        return name;
    }

    private Amount AmountIn(Field field, ReadOnlySpan<byte> text, bool isWhole)
    {
        if (!row.IsLiteral(field))
        {
            return TypedAmountIn(field, text, isWhole);
        }

        return Amount.Read(text) ?? throw field.Fault($"{Spelling.Quote(text)} is not a number");
    }

    private Amount TypedAmountIn(Field field, ReadOnlySpan<byte> text, bool isWhole)
    {
        try
        {
            return _numbers.Read(text, isWhole);
        }
        catch (FormatException error)
        {
            throw field.Fault(error.Message);
        }
    }

    private void Refuse(Field field, RejectReason reason, string cause) =>
        RefusedNumber ??= new RefusedNumber(field, reason, $"{Spelling.Printable(Text(field))} {cause}");
}
