using System.Text.Json;

namespace Uncross.Formats;

/// <summary>
/// One object of a settings file. Its names may be in any letter case, and an unknown one is an error.
/// </summary>
internal sealed class NamedValues
{
    private readonly Dictionary<string, JsonElement> _values = [];
    private readonly string _place;

    /// <param name="place">Where the object is in its file, for messages. It is empty for the outermost.</param>
    /// <exception cref="BadLineException">It is no object, or has a name that it should not.</exception>
    public NamedValues(JsonElement json, string place, string[] names)
    {
        _place = place;
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw Fault($"this must be a JSON object, with any of {string.Join(", ", names)}");
        }

        foreach (var property in json.EnumerateObject())
        {
            var name = Array.Find(names, known => Spelling.Fold(known) == Spelling.Fold(property.Name))
                ?? throw new BadLineException(
                    PlaceOf(Spelling.Printable(property.Name)),
                    "unknown setting" + Spelling.Suggest(property.Name, names));
            if (!_values.TryAdd(name, property.Value))
            {
                throw new BadLineException(PlaceOf(name), "given twice");
            }
        }
    }

    /// <param name="read">Throws a <see cref="FormatException"/> that gives the cause.</param>
    public static T ReadAs<T>(string place, string text, Func<string, T> read)
    {
        try
        {
            return read(text);
        }
        catch (FormatException error)
        {
            throw new BadLineException(place, error.Message);
        }
    }

    public BadLineException Fault(string cause) => new(_place.Length == 0 ? null : _place, cause);

    /// <inheritdoc cref="ReadAs"/>
    public T? Find<T>(string name, Func<string, T> read)
        where T : struct => Given(name) is { } value ? ReadAs(PlaceOf(name), value.ToString(), read) : null;

    public IEnumerable<JsonElement> Items(string name) => Given(name) switch
    {
        null => [],
        { ValueKind: JsonValueKind.Array } array => array.EnumerateArray(),
        _ => throw new BadLineException(PlaceOf(name), "this must be a JSON array"),
    };

    public IEnumerable<(string Name, JsonElement Value)> Properties(string name) => Given(name) switch
    {
        null => [],
        { ValueKind: JsonValueKind.Object } json => json.EnumerateObject().Select(item => (item.Name, item.Value)),
        _ => throw new BadLineException(PlaceOf(name), "this must be a JSON object"),
    };

    private JsonElement? Given(string name) =>
        _values.TryGetValue(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private string PlaceOf(string name) => _place.Length == 0 ? name : $"{_place}.{name}";
}
