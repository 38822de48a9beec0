using System.Text;

namespace Uncross.Formats;

/// <summary>Writes published events to a stream, which stays the caller's. It buffers: call <see cref="Flush"/> at the end.</summary>
public abstract class EventWriter : IEventSink
{
    /// <summary>The symbol whose events come next through <see cref="IEventSink"/>.</summary>
    public Symbol Symbol { get; set; }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent => Write(Symbol, stamp, happened);

    /// <summary>Takes an event struct or a boxed <see cref="IEvent"/>.</summary>
    public void Write<TEvent>(Symbol symbol, in Stamp stamp, in TEvent happened)
        where TEvent : IEvent
    {
        if (happened.IsPublished)
        {
            Fields.Event(symbol, stamp, happened);
            EndEvent();
        }
    }

    public abstract void Flush();

    protected abstract FieldWriter Fields { get; }

    protected abstract void EndEvent();
}

public sealed class EventJsonWriter(Stream output) : EventWriter
{
    private const int BufferBytes = 60 * 1024;

    private readonly JsonLines _lines = new();

    protected override FieldWriter Fields => _lines;

    /// <summary>One published event as a JSON object, with no line end.</summary>
    public static string ToJson(Symbol symbol, StampedEvent stamped)
    {
        var line = new JsonLines();
        line.Event(symbol, stamped.Stamp, stamped.Event);
        line.EndLine();
        return Encoding.UTF8.GetString(line.Written[..^1]);
    }

    public override void Flush()
    {
        output.Write(_lines.Written);
        _lines.Clear();
        output.Flush();
    }

    protected override void EndEvent()
    {
        _lines.EndLine();
        if (_lines.Written.Length >= BufferBytes)
        {
            Flush();
        }
    }
}

/// <summary>The same objects as one JSON array, in memory.</summary>
public sealed class EventJsonArray : EventWriter
{
    private readonly JsonLines _json;

    public EventJsonArray(int capacity)
    {
        _json = new JsonLines(capacity);
        _json.Punctuate('[');
    }

    protected override FieldWriter Fields => _json;

    public override void Flush()
    {
    }

    public ReadOnlyMemory<byte> Close() => _json.EndArray();

    protected override void EndEvent() => _json.EndObject(',');
}
