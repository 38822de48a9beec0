using Uncross.Market;

namespace Uncross.Journal.Generator;

internal enum WireForm
{
    Number,
    Text,
    Message,
}

/// <summary>How a value of one C# type is stored in one field.</summary>
/// <param name="ProtoType">The type as <c>journal.proto</c> spells it.</param>
/// <param name="ToWire">C# for what is written, where <c>{0}</c> is the value.</param>
/// <param name="FromWire">C# for the value, where <c>{0}</c> is what was read from field <c>{1}</c>.</param>
internal sealed record Conversion(WireForm Form, string ProtoType, string ToWire, string FromWire)
{
    private const string ReadInt = "PlainValues.Int({0}, {1})";

    // These types are one number or one text on the wire. Every other type has an enum or a message of its own.
    private static readonly Dictionary<Type, Conversion> PlainTypes = new()
    {
        [typeof(bool)] = new(WireForm.Number, "bool", "{0} ? 1 : 0", "{0} != 0"),
        [typeof(int)] = new(WireForm.Number, "int32", "{0}", ReadInt),
        [typeof(long)] = new(WireForm.Number, "int64", "{0}", "{0}"),
        [typeof(Price)] = new(WireForm.Number, "int64", "{0}.Units", "new Market.Price({0})"),
        [typeof(TimeOfDay)] = new(WireForm.Number, "int64", "{0}.Nanoseconds", "new Market.TimeOfDay({0})"),
        [typeof(Percent)] = new(WireForm.Number, "int32", "{0}.BasisPoints", $"new Market.Percent({ReadInt})"),
        [typeof(DateOnly)] = new(WireForm.Number, "int32", "{0}.DayNumber", "PlainValues.Date({0})"),
        [typeof(string)] = new(WireForm.Text, "string", "{0}", "PlainValues.Text({0})"),
        [typeof(Symbol)] = new(WireForm.Text, "string", "{0}.Name", "PlainValues.Symbol({0})"),
    };

    /// <returns>Null if the journal has no way to store the type.</returns>
    public static Conversion? For(Type type)
    {
        if (PlainTypes.TryGetValue(type, out var plain))
        {
            return plain;
        }

        if (type.Namespace != typeof(Command).Namespace)
        {
            return null;
        }

        var read = $"{type.Name}Codec.Read({{0}})";
        if (type.IsEnum)
        {
            return new Conversion(WireForm.Number, type.Name, "(long){0}", read);
        }

        return new Conversion(WireForm.Message, type.Name, "{0}", read);
    }
}
