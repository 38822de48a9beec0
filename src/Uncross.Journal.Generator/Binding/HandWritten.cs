using Google.Protobuf.Reflection;

namespace Uncross.Journal.Generator;

/// <summary>A message that is read and written by hand, in <c>Uncross.Journal/Codec</c>.</summary>
/// <param name="Code">The classes that read and write it.</param>
/// <param name="MirrorsType">Whether its fields match the properties of the market's type of the same name.</param>
/// <param name="Fields">The fields that the code knows, apart from those of a <c>oneof</c>.</param>
internal sealed record HandWritten(string Code, bool MirrorsType, string[] Fields)
{
    private static readonly Dictionary<string, HandWritten> ByMessage = new()
    {
        // These are the envelopes around commands and events, for which the market has no types.
        ["Inputs"] = new("InputEncoder and InputDecoder", MirrorsType: false, ["inputs"]),
        ["Input"] = new("InputEncoder and InputDecoder", MirrorsType: false, ["time"]),
        ["Events"] = new("EventEncoder and EventDecoder", MirrorsType: false, ["events"]),
        ["Event"] = new("EventEncoder and EventDecoder", MirrorsType: false, ["date", "time", "seq"]),

        // Each of these classes says why it is not generated.
        ["OrderKey"] = new("OrderKeyCodec", MirrorsType: true, ["member", "id"]),
        ["Pricing"] = new("PricingCodec", MirrorsType: true, ["working", "shown_price", "cap"]),
        ["RuleSettings"] = new("RuleSettingsCodec", MirrorsType: false, ["settings"]),
        ["Setting"] = new("RuleSettingsCodec", MirrorsType: false, ["number", "value"]),
    };

    public static HandWritten? For(DescriptorProto message) => ByMessage.GetValueOrDefault(message.Name);

    /// <summary>Reports each field that the hand-written code would leave out.</summary>
    public void Check(DescriptorProto message, Type? type, List<string> errors)
    {
        var names = message.Field.Where(field => !field.IsCase()).Select(field => field.Name);
        if (MirrorsType && type is not null)
        {
            names = names.Union(StoredProperties.Of(type).Select(property => ProtoSyntax.SnakeCase(property.Name)));
        }

        foreach (var name in names.Except(Fields))
        {
            errors.Add($"{message.Name} is read and written by hand, and its code does not know {name}. "
                + $"Add that field to message {message.Name}, to {Code}, and to the generator's HandWritten.cs.");
        }
    }
}
