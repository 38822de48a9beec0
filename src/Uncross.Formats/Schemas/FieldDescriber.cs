using System.Text;
using System.Text.Json.Nodes;

namespace Uncross.Formats;

/// <summary>Collects the name and schema of each field that it is given, and ignores the values.</summary>
internal sealed class FieldDescriber : FieldWriter
{
    public JsonObject Properties { get; } = [];

    public override FieldWriter Text(ReadOnlySpan<byte> name, string? value) => Add(name, ValueSchemas.Text());

    public override FieldWriter Flag(ReadOnlySpan<byte> name, bool value, bool? usual = null) =>
        Add(name, ValueSchemas.Boolean());

    public override FieldWriter Number(ReadOnlySpan<byte> name, long? value) => Add(name, ValueSchemas.Integer());

    public override FieldWriter Dollars(ReadOnlySpan<byte> name, Price? value) => Add(name, ValueSchemas.Number());

    public override FieldWriter LimitOrMarket(ReadOnlySpan<byte> name, Price? limit, bool isMarket) =>
        Add(name, ValueSchemas.LimitOrMarket());

    public override FieldWriter Time(ReadOnlySpan<byte> name, TimeOfDay? value) => Add(name, ValueSchemas.Time());

    public override FieldWriter Date(ReadOnlySpan<byte> name, DateOnly? value) => Add(name, ValueSchemas.Date());

    public override FieldWriter OptionalTerms(in OrderTerms terms)
    {
        foreach (var term in TermTable.Optional)
        {
            Properties.Add(term.Name, term.Schema().Described(term.Description));
        }

        return this;
    }

    protected override FieldWriter Keyword(ReadOnlySpan<byte> name, byte[]? word, Type enumType) =>
        Add(name, ValueSchemas.KeywordOf(enumType));

    private FieldDescriber Add(ReadOnlySpan<byte> name, JsonObject schema)
    {
        Properties.Add(Encoding.UTF8.GetString(name), schema);
        return this;
    }
}
