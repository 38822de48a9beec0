namespace Uncross.Formats;

/// <summary>Writes events as one JSON array, in memory.</summary>
public sealed class EventJsonArray : EventWriter
{
    private readonly JsonLines _json;

    public EventJsonArray(int capacity)
    {
        _json = new JsonLines(capacity);
        _json.StartArray();
    }

    private protected override Utf8FieldWriter Fields => _json;

    public override void Flush()
    {
    }

    /// <summary>Ends the array and returns the whole of it.</summary>
    public ReadOnlyMemory<byte> Close() => _json.EndArray();

    private protected override void EndEvent() => _json.EndObject(',');
}
