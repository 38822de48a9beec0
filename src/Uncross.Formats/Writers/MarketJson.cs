using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Uncross.Formats;

/// <summary>Writes the market's values as events do: exact prices, times of day, camel-case words, and no nulls.</summary>
public static class MarketJson
{
    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,

        // It is served as JSON with nosniff, and never put inside a page, so an apostrophe can stay readable.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.CamelCase),
            new Writing<Price>((json, price) => json.WriteRawValue(price.ToString(), skipInputValidation: true)),
            new Writing<TimeOfDay>((json, time) => json.WriteStringValue(time.ToString())),
            new Writing<Symbol>((json, symbol) => json.WriteStringValue(symbol.Name)),
        },
    };

    private sealed class Writing<T>(Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);
    }
}
