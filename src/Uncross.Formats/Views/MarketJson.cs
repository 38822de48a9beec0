using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Uncross.Formats;

/// <summary>Writes the market's values as events do: exact prices, camel-case words, and no nulls.</summary>
public static class MarketJson
{
    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,

        // ASP.NET fills in a missing resolver without a lock, which can fail if a node's first requests overlap.
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),

        // The JSON is served with nosniff and is never put inside a page, so an apostrophe can stay readable.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.CamelCase),
            new WriteOnly<Price>((json, price) => json.WriteRawValue(price.ToString(), skipInputValidation: true)),
            new WriteOnly<TimeOfDay>((json, time) => json.WriteStringValue(time.ToString())),
            new WriteOnly<Symbol>((json, symbol) => json.WriteStringValue(symbol.Name)),
        },
    };

    private sealed class WriteOnly<T>(Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            write(writer, value);
    }
}
