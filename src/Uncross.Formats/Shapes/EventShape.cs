using System.Text;
using System.Text.Json.Nodes;

namespace Uncross.Formats;

/// <summary>An entry of <see cref="EventTable"/>: one published event's name and fields.</summary>
internal abstract class EventShape(Type eventType, string name, string description)
{
    public Type EventType { get; } = eventType;

    public string Name { get; } = name;

    public byte[] Utf8Name { get; } = Encoding.UTF8.GetBytes(name);

    public string Description { get; } = description;

    /// <summary>Writes a published event, which may be a struct or a boxed <see cref="IEvent"/>.</summary>
    public static void Write<TEvent>(Utf8FieldWriter fields, Symbol symbol, in Stamp stamp, in TEvent happened)
        where TEvent : IEvent
    {
        fields.Date("date"u8, stamp.Date);
        fields.Time("time"u8, stamp.Time);
        fields.Text("symbol"u8, symbol.Name);
        fields.Number("seq"u8, stamp.Seq);
        if (typeof(TEvent).IsValueType)
        {
            var shape = EventShape<TEvent>.FromTable ?? throw NotInTable(typeof(TEvent));
            shape.WriteStruct(fields, happened);
        }
        else
        {
            var shape = EventTable.Find(happened.GetType()) ?? throw NotInTable(happened.GetType());
            shape.WriteBoxed(fields, happened);
        }
    }

    /// <summary>The name and schema of every field that may follow <c>type</c>, in the entry's order.</summary>
    public abstract JsonObject DescribeFields();

    private protected abstract void WriteBoxed(Utf8FieldWriter fields, IEvent happened);

    private static InvalidOperationException NotInTable(Type eventType) =>
        new($"{eventType.Name} is published, so it needs an entry in EventTable.");
}

internal sealed class EventShape<TEvent>(string name, string description, Action<TEvent, FieldWriter> write)
    : EventShape(typeof(TEvent), name, description)
    where TEvent : IEvent
{
    /// <summary>The table's entry for this type of event, which is looked up only once.</summary>
    public static EventShape<TEvent>? FromTable => Cache.Shape;

    public void WriteStruct(Utf8FieldWriter fields, in TEvent happened)
    {
        fields.Word("type"u8, Utf8Name);
        write(happened, fields);
    }

    public override JsonObject DescribeFields()
    {
        var describer = new FieldDescriber();
        write(default!, describer);
        return describer.Properties;
    }

    private protected override void WriteBoxed(Utf8FieldWriter fields, IEvent happened) =>
        WriteStruct(fields, (TEvent)happened);

    // The field has a class of its own, so that making the table's entries does not read the unfinished table.
    private static class Cache
    {
        public static readonly EventShape<TEvent>? Shape = (EventShape<TEvent>?)EventTable.Find(typeof(TEvent));
    }
}
