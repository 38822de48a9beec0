using System.Globalization;

namespace Uncross.Journal.Generator;

/// <summary>
/// Emits the method that reads a message. Fields may come in any order, so it first gathers each in a local variable,
/// and then builds the value.
/// </summary>
internal static class ReadEmitter
{
    public static void Emit(SourceBuilder source, BoundMessage message)
    {
        source.Open($"public static Market.{message.Type.Name} Read(ReadOnlySpan<byte> bytes)");
        EmitLocals(source, message);
        EmitLoop(source, message);
        EmitValue(source, message);
        source.Close();
    }

    private static void EmitLocals(SourceBuilder source, BoundMessage message)
    {
        foreach (var field in message.Fields)
        {
            var type = field.Conversion.Form == WireForm.Number ? "long" : "ReadOnlySpan<byte>";
            source.Line($"{type} field{field.Number} = default;");
            if (!IsZeroWhenAbsent(field))
            {
                source.Line($"var has{field.Number} = false;");
            }
        }
    }

    /// <summary>A field with no case is unknown, and is passed over.</summary>
    private static void EmitLoop(SourceBuilder source, BoundMessage message)
    {
        source.Line("var message = new WireMessage(bytes);");
        source.Open("while (message.MoveNext())");
        source.Open("switch (message.Field)");
        foreach (var field in message.Fields)
        {
            var content = field.Conversion.Form == WireForm.Number ? "Number" : "Nested";
            var notePresence = IsZeroWhenAbsent(field) ? "" : $" has{field.Number} = true;";
            source.Line($"case {field.Number}: field{field.Number} = message.{content};{notePresence} break;");
        }

        source.Line("default: break;");
        source.Close();
        source.Close();
    }

    private static void EmitValue(SourceBuilder source, BoundMessage message)
    {
        var arguments = message.Fields
            .Where(field => field.Property.Parameter is not null)
            .OrderBy(field => field.Property.Parameter!.Position)
            .Select(Expression);
        var initialized = message.Fields.Where(field => field.Property.Parameter is null).ToList();

        // The setter of a rare order term allocates even for null. A struct is cheap to copy, so its nullable
        // properties are set afterwards, and only where that changes them.
        var deferred = initialized.Where(field => message.Type.IsValueType && field.Property.IsNullable).ToList();

        source.Open($"var value = new Market.{message.Type.Name}({string.Join(", ", arguments)})");
        foreach (var field in initialized.Except(deferred))
        {
            source.Line($"{field.Property.Name} = {Expression(field)},");
        }

        source.Close("};");
        foreach (var field in deferred)
        {
            source.Open($"if (has{field.Number} || value.{field.Property.Name} is not null)");
            source.Line($"value = value with {{ {field.Property.Name} = {Expression(field)} }};");
            source.Close();
        }

        source.Line("return value;");
    }

    private static string Expression(BoundField field)
    {
        var local = $"field{field.Number}";
        var stored = string.Format(CultureInfo.InvariantCulture, field.Conversion.FromWire, local, field.Number);
        var value = field.IsNegated ? $"!({stored})" : stored;
        if (IsZeroWhenAbsent(field))
        {
            return value;
        }

        var whenAbsent = field.Property.IsNullable ? "null" : $"throw Damage.Missing({field.Number})";
        return $"has{field.Number} ? {value} : {whenAbsent}";
    }

    private static bool IsZeroWhenAbsent(BoundField field) =>
        field.Conversion.Form == WireForm.Number && !field.Property.IsNullable;
}
