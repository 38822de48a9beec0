namespace Uncross.Formats;

/// <summary>
/// Writes commands as JSON Lines that read back as the same commands. It buffers, so call <see cref="Flush"/> at the
/// end.
/// </summary>
public sealed class ScenarioWriter(Stream output)
{
    private readonly JsonLines _lines = new();

    /// <summary>The commands as one JSON array with no times, which is the body of a request.</summary>
    public static byte[] ToJsonArray(IEnumerable<AddressedCommand> commands)
    {
        var json = new JsonLines();
        json.StartArray();
        foreach (var (symbol, command) in commands)
        {
            if (TryWriteFields(json, null, symbol, command))
            {
                json.EndObject(',');
            }
        }

        return json.EndArray().ToArray();
    }

    public void Write(in ScenarioLine line) => Write(line.Time, line.Symbol, line.Command);

    /// <summary>Leaves out a <see cref="ReportUnderlying"/>, which a run derives from the other commands.</summary>
    /// <param name="time">Null for a request's body.</param>
    /// <param name="symbol">Ignored for the commands that always go to every symbol.</param>
    public void Write(TimeOfDay? time, Symbol? symbol, Command command)
    {
        if (!TryWriteFields(_lines, time, symbol, command))
        {
            return;
        }

        _lines.EndLine();
        if (_lines.IsFull)
        {
            Flush();
        }
    }

    public void Flush() => _lines.FlushTo(output);

    private static bool TryWriteFields(JsonLines json, TimeOfDay? time, Symbol? symbol, Command command)
    {
        if (CommandTable.Find(command.Type) is not { } shape)
        {
            return false;
        }

        if (shape.Type != CommandType.Day)
        {
            json.Time("time"u8, time);
        }

        json.Keyword("type"u8, shape.Type);
        if (shape.Required.Contains(Field.Symbol) || shape.Optional.Contains(Field.Symbol))
        {
            json.Text("symbol"u8, symbol?.Name);
        }

        shape.Write(command, json);

        // Without this word, reading the line back would give the series the expiry in its name.
        if (command is ListSymbol { Listing: { Expiry: null } listing }
            && symbol is { } name
            && ListingFields.ExpiryByName(name, listing.Kind) is not null)
        {
            json.Text(Field.Expiry, ListingFields.NoExpiry);
        }

        return true;
    }
}
