using System.Globalization;

namespace Uncross.Journal.Generator;

/// <summary>Emits the method that writes a value as one field of the message around it.</summary>
internal static class WriteEmitter
{
    public static void Emit(SourceBuilder source, BoundMessage message)
    {
        var passing = message.Type.IsValueType ? "in " : "";
        source.Open($"public static void Write(WireWriter wire, int field, {passing}Market.{message.Type.Name} value)");
        source.Line("var start = wire.Begin(field);");
        foreach (var field in message.Fields)
        {
            EmitField(source, field);
        }

        source.Line("wire.End(start);");
        source.Close();
    }

    private static void EmitField(SourceBuilder source, BoundField field)
    {
        var property = $"value.{field.Property.Name}";
        if (!field.Property.IsNullable)
        {
            source.Line(Statement(field, property));
            return;
        }

        var local = $"field{field.Number}";
        source.Open($"if ({property} is {{ }} {local})");
        source.Line(Statement(field, local));
        source.Close();
    }

    private static string Statement(BoundField field, string value)
    {
        var stored = field.IsNegated ? $"!{value}" : value;
        var written = string.Format(CultureInfo.InvariantCulture, field.Conversion.ToWire, stored);
        return field.Conversion.Form switch
        {
            WireForm.Message => $"{field.Property.Type.Name}Codec.Write(wire, {field.Number}, {written});",
            WireForm.Text => $"wire.Text({field.Number}, {written});",
            _ when field.Property.IsNullable => $"wire.Number({field.Number}, {written});",
            _ => $"wire.NumberUnlessZero({field.Number}, {written});",
        };
    }
}
