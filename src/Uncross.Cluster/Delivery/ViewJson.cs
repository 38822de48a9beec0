using System.Text.Json;
using System.Text.Json.Serialization;
using Google.Protobuf;

namespace Uncross.Cluster;

/// <summary>
/// Carries a market's views between nodes as JSON. They are never stored, and a new property needs no schema.
/// </summary>
internal static class ViewJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        IgnoreReadOnlyProperties = true,
        Converters = { new SymbolAsText(), new OrderKeyAsPair() },
    };

    public static View Of(SymbolMarket market, Query query) => query.ViewCase switch
    {
        Query.ViewOneofCase.DepthLevels => Pack(market.Depth(query.DepthLevels)),
        Query.ViewOneofCase.Order => Pack(market.Find(new OrderKey(query.Order.Member, query.Order.Id))),
        _ => Pack(market.Status()),
    };

    public static T? Unpack<T>(View view) => JsonSerializer.Deserialize<T>(view.Json.Span, Options);

    private static View Pack<T>(T view) =>
        new() { Json = UnsafeByteOperations.UnsafeWrap(JsonSerializer.SerializeToUtf8Bytes(view, Options)) };

    private sealed class SymbolAsText : JsonConverter<Symbol>
    {
        public override Symbol Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, Symbol value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Name);
    }

    private sealed class OrderKeyAsPair : JsonConverter<OrderKey>
    {
        public override OrderKey Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<string[]>(ref reader, options) is [var member, var id]
                ? new(member, id)
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, OrderKey value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize<string[]>(writer, [value.Member, value.Id], options);
    }
}
