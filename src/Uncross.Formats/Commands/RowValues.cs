using System.Text;

namespace Uncross.Formats;

/// <summary>Reads a row's fields as the market's types. Each method gives null for a field that is absent.</summary>
public sealed class RowValues(Row row)
{
    private readonly TypedNumbers _numbers = new();
    private readonly NamePool<string> _members = new(name => Bounded(Field.Member, name));
    private readonly NamePool<string> _venues = new(VenueNamed);
    private readonly NamePool<Symbol> _symbols = new(name => Symbol.ProblemWith(name) is { } problem
        ? throw new FormatException($"{Spelling.Quote(name)} cannot be used: {problem}")
        : new Symbol(name));

    /// <summary>The row's first number that is well formed but that no command can hold. Such a number reads as 0.</summary>
    public (Field Field, RejectReason Reason, string Cause)? Unheld { get; set; }

    public string? Text(Field field) => row.Has(field) ? Encoding.UTF8.GetString(row[field]) : null;

    public string? Id(Field field) => row.Has(field) ? Bounded(field, Encoding.UTF8.GetString(NameIn(field))) : null;

    public string? Member() => row.Has(Field.Member) ? _members.Get(NameIn(Field.Member)) : null;

    public string? Venue(Field field) => row.Has(field) ? Bounded(field, Pooled(field, _venues)) : null;

    public Symbol? SymbolIn(Field field) => row.Has(field) ? Pooled(field, _symbols) : null;

    public TimeOfDay? Time(Field field) => row.Has(field) ? Read(field, row[field], 0, static (text, _) => Times.Read(text)) : null;

    public DateOnly? Date(Field field) =>
        row.Has(field) ? Read(field, row[field], 0, static (text, _) => Dates.Read(Encoding.UTF8.GetString(text))) : null;

    public T? Keyword<T>(Field field)
        where T : unmanaged, Enum =>
        !row.Has(field) ? null
        : Keywords<T>.TryRead(row[field], out var member) ? member
        : throw NotOneOf(field, Keywords<T>.Names);

    public BadLineException NotOneOf(Field field, IEnumerable<string> names) =>
        field.Fault($"{Spelling.Quote(row[field])} is not one of {string.Join(", ", names)}{Spelling.Suggest(Text(field)!, names)}");

    public bool? Flag(Field field) => !row.Has(field) ? null : Text(field)!.Trim().ToUpperInvariant() switch
    {
        "TRUE" or "T" or "YES" or "Y" or "1" => true,
        "FALSE" or "F" or "NO" or "N" or "0" => false,
        _ => throw field.Fault($"{Spelling.Quote(row[field])} is not true or false"),
    };

    /// <summary>Whether the price is the word for a market order.</summary>
    public bool IsMarket() =>
        row.Has(Field.Price) && !char.IsAsciiDigit((char)row[Field.Price][0]) && Spelling.Fold(Text(Field.Price)!) is "market" or "mkt";

    public Price? PriceIn(Field field) => !row.Has(field) ? null : AmountIn(field, row[field], isWhole: false) switch
    {
        { Fit: Fit.Exact } amount => new Price(amount.Units),
        { Fit: Fit.TooFine } => new Price(CannotHold(field, RejectReason.OffTick, "is finer than $0.0001, the smallest tick")),
        _ => new Price(CannotHold(field, RejectReason.InvalidPrice, $"is out of range: {Limits.PriceRule}")),
    };

    public int? Shares(Field field) => Whole(field) switch
    {
        null => null,
        >= int.MinValue and <= int.MaxValue and var shares => (int)shares,
        _ => CannotHold(field, RejectReason.InvalidQty, $"is out of range: a quantity is 1 to {Limits.MaxOrderQty}"),
    };

    public int? SmallWhole(Field field) => Whole(field) switch
    {
        null => null,
        >= int.MinValue and <= int.MaxValue and var number => (int)number,
        _ => throw field.Fault($"{Spelling.Quote(row[field])} is out of range"),
    };

    /// <summary>Past 13 digits it gives the largest 13-digit number, which is out of every field's range.</summary>
    public long? Whole(Field field) => !row.Has(field) ? null : AmountIn(field, row[field], isWhole: true) switch
    {
        var amount when amount.Fit == Fit.TooLarge || amount.Units % Amount.One == 0 => amount.Units / Amount.One,
        _ => throw field.Fault($"{Spelling.Quote(row[field])} is not a whole number"),
    };

    public Percent? PercentIn(Field field) => !row.Has(field) ? null : AmountIn(field, row[field].TrimEnd((byte)'%'), isWhole: false) switch
    {
        { Fit: Fit.Exact, Units: >= int.MinValue and <= int.MaxValue and var units } when units % 100 == 0 =>
            new Percent((int)(units / 100)),
        _ => new Percent(CannotHold(field, RejectReason.InvalidTerms, "is not a percentage from 0 to 100 in steps of 0.01")),
    };

    private static string Bounded(Field field, string name) =>
        name.Length > Limits.MaxNameLength
            ? throw field.Fault($"{Spelling.Quote(name)} is longer than the limit of {Limits.MaxNameLength} characters")
        : string.IsNullOrWhiteSpace(name) ? throw field.Fault("is blank")
        : name;

    // The rules know some venues by name, so a venue is a keyword: its case and spacing do not count.
    private static string VenueNamed(string name) => string.Concat(name.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();

    private static TValue Read<TState, TValue>(
        Field field, ReadOnlySpan<byte> text, TState state, Func<ReadOnlySpan<byte>, TState, TValue> read)
    {
        try
        {
            return read(text, state);
        }
        catch (FormatException error)
        {
            throw field.Fault(error.Message);
        }
    }

    private T Pooled<T>(Field field, NamePool<T> names) => Read(field, NameIn(field), names, static (text, pool) => pool.Get(text));

    private ReadOnlySpan<byte> NameIn(Field field) =>
        row.IsLiteral(field) && row[field][0] is (byte)'t' or (byte)'f' ? throw field.Fault("takes text, not true or false") : row[field];

    private Amount AmountIn(Field field, ReadOnlySpan<byte> text, bool isWhole) =>
        !row.IsLiteral(field) ? Read(field, text, (_numbers, isWhole), static (text, how) => how._numbers.Read(text, how.isWhole))
        : Amount.TryReadPlain(text, out var plain, out _) ? plain
        : Amount.Read(Encoding.UTF8.GetString(text)) ?? throw field.Fault($"{Spelling.Quote(text)} is not a number");

    private int CannotHold(Field field, RejectReason reason, string cause)
    {
        Unheld ??= (field, reason, $"{Spelling.Printable(Text(field)!)} {cause}");
        return 0;
    }
}
