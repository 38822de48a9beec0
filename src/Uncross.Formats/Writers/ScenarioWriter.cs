namespace Uncross.Formats;

/// <summary>
/// Writes commands as JSON Lines that read back as the same commands. It buffers, so call <see cref="Flush"/> at the
/// end.
/// </summary>
public sealed class ScenarioWriter(Stream output)
{
    private readonly JsonLines _lines = new();

    public void Write(in ScenarioLine line) => Write(line.Time, line.Symbol, line.Command);

    /// <summary>Leaves out a <see cref="ReportUnderlying"/>, which a run derives from the other commands.</summary>
    /// <param name="time">Null for a request's body.</param>
    /// <param name="symbol">Ignored for the commands that go to every symbol.</param>
    public void Write(TimeOfDay? time, Symbol? symbol, Command command)
    {
        if (CommandTable.Find(command.Type) is not { } shape)
        {
            return;
        }

        if (shape.Type != CommandType.Day)
        {
            _lines.Time("time"u8, time);
        }

        _lines.Keyword("type"u8, shape.Type);
        if (shape.Required.Contains(Field.Symbol))
        {
            _lines.Text("symbol"u8, symbol?.Name);
        }

        shape.Write(command, _lines);
        _lines.EndLine();
        if (_lines.IsFull)
        {
            Flush();
        }
    }

    public void Flush() => _lines.FlushTo(output);
}
