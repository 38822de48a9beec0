namespace Uncross.Formats;

/// <summary>
/// Takes the fields of one event or command in order, and leaves out those whose value is null. Names are UTF-8.
/// Each method returns the writer, so that a table's entry is one chain of calls.
/// </summary>
internal abstract class FieldWriter
{
    /// <summary>Text that may have come from a user.</summary>
    public abstract FieldWriter Text(ReadOnlySpan<byte> name, string? value);

    /// <param name="usual">The value that is left out. With null, both values are written.</param>
    public abstract FieldWriter Flag(ReadOnlySpan<byte> name, bool value, bool? usual = null);

    public abstract FieldWriter Number(ReadOnlySpan<byte> name, long? value);

    public abstract FieldWriter Dollars(ReadOnlySpan<byte> name, Price? value);

    public abstract FieldWriter LimitOrMarket(ReadOnlySpan<byte> name, Price? limit, bool isMarket);

    public abstract FieldWriter Time(ReadOnlySpan<byte> name, TimeOfDay? value);

    public abstract FieldWriter Date(ReadOnlySpan<byte> name, DateOnly? value);

    /// <summary>The terms of <see cref="TermTable.Optional"/>.</summary>
    public abstract FieldWriter OptionalTerms(in OrderTerms terms);

    public FieldWriter Keyword<T>(ReadOnlySpan<byte> name, T value)
        where T : unmanaged, Enum => Keyword(name, Keywords<T>.Utf8(value), typeof(T));

    public FieldWriter Keyword<T>(ReadOnlySpan<byte> name, T? value)
        where T : unmanaged, Enum => Keyword(name, value is { } member ? Keywords<T>.Utf8(member) : null, typeof(T));

    protected abstract FieldWriter Keyword(ReadOnlySpan<byte> name, byte[]? word, Type enumType);
}
