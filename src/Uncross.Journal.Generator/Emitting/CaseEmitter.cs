using Uncross.Market;

namespace Uncross.Journal.Generator;

/// <summary>Emits the classes that choose a field number for a command or an event, and a type for a number.</summary>
internal static class CaseEmitter
{
    public static void EmitCommands(SourceBuilder source, List<BoundCase> commands)
    {
        source.BlankLine();
        source.Open("internal static class CommandKinds");
        EmitCommandWrite(source, commands);
        source.BlankLine();
        EmitCommandRead(source, commands);
        source.Close();
    }

    public static void EmitEvents(SourceBuilder source, List<BoundCase> events)
    {
        source.BlankLine();
        source.Open("internal static class EventKinds");
        EmitEventWrite(source, events);
        source.BlankLine();
        EmitEventRead(source, events);
        source.BlankLine();
        EmitTest(source, "IsPublished", events.Where(IsPublished));
        source.BlankLine();
        EmitTest(source, "IsBookkeeping", events.Where(kind => !IsPublished(kind)));
        source.Close();
    }

    private static void EmitCommandWrite(SourceBuilder source, List<BoundCase> commands)
    {
        source.Open("public static void Write(WireWriter wire, Market.Command command)");
        source.Open("switch (command)");
        foreach (var (number, type) in commands)
        {
            source.Line($"case Market.{type.Name} value: {type.Name}Codec.Write(wire, {number}, value); break;");
        }

        source.Line("default: throw new System.Diagnostics.UnreachableException();");
        source.Close();
        source.Close();
    }

    private static void EmitCommandRead(SourceBuilder source, List<BoundCase> commands)
    {
        source.Open("public static Market.Command Read(int kind, ReadOnlySpan<byte> bytes) => kind switch");
        foreach (var (number, type) in commands)
        {
            source.Line($"{number} => {type.Name}Codec.Read(bytes),");
        }

        source.Line("_ => throw Damage.UnknownKind(\"command\", kind),");
        source.Close("};");
    }

    /// <summary>The runtime compiles this method for each struct, and keeps only the branch that applies.</summary>
    private static void EmitEventWrite(SourceBuilder source, List<BoundCase> events)
    {
        source.Open("public static void Write<T>(WireWriter wire, in T happened) where T : struct, Market.IEvent");
        foreach (var (number, type) in events)
        {
            var value = $"Unsafe.As<T, Market.{type.Name}>(ref Unsafe.AsRef(in happened))";
            source.Open($"if (typeof(T) == typeof(Market.{type.Name}))");
            source.Line($"{type.Name}Codec.Write(wire, {number}, in {value});");
            source.Line("return;");
            source.Close();
        }

        source.Line("throw new System.Diagnostics.UnreachableException();");
        source.Close();
    }

    /// <summary>Each event has a method of its own, or every call would clear stack space for all of them.</summary>
    private static void EmitEventRead(SourceBuilder source, List<BoundCase> events)
    {
        const string Parameters = "ReadOnlySpan<byte> bytes, in Market.Stamp stamp, Market.IEventSink sink";
        source.Open($"public static void Read(int kind, {Parameters})");
        source.Open("switch (kind)");
        foreach (var (number, type) in events)
        {
            source.Line($"case {number}: Read{type.Name}(bytes, stamp, sink); break;");
        }

        source.Line("default: throw Damage.UnknownKind(\"event\", kind);");
        source.Close();
        source.Close();
        foreach (var (_, type) in events)
        {
            source.BlankLine();
            source.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
            source.Open($"private static void Read{type.Name}({Parameters})");
            source.Line($"sink.Write(stamp, {type.Name}Codec.Read(bytes));");
            source.Close();
        }
    }

    private static void EmitTest(SourceBuilder source, string name, IEnumerable<BoundCase> events)
    {
        var numbers = string.Join(" or ", events.Select(kind => kind.Number));
        source.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
        source.Line($"public static bool {name}(int kind) => kind is {numbers};");
    }

    private static bool IsPublished(BoundCase kind) => ((IEvent)Activator.CreateInstance(kind.Type)!).IsPublished;
}
