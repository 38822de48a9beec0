using System.Text;

namespace Uncross.Formats;

/// <summary>Writes events as JSON Lines.</summary>
public sealed class EventJsonWriter(Stream output) : EventWriter
{
    private readonly JsonLines _lines = new();

    private protected override Utf8FieldWriter Fields => _lines;

    /// <summary>One published event as a JSON object, with no line end.</summary>
    public static string ToJson(Symbol symbol, StampedEvent stamped)
    {
        var line = new JsonLines();
        EventShape.Write(line, symbol, stamped.Stamp, stamped.Event);
        line.EndLine();
        return Encoding.UTF8.GetString(line.Written[..^1]);
    }

    public override void Flush() => _lines.FlushTo(output);

    private protected override void EndEvent()
    {
        _lines.EndLine();
        if (_lines.IsFull)
        {
            Flush();
        }
    }
}
