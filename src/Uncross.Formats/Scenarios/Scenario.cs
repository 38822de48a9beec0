namespace Uncross.Formats;

public enum ScenarioFormat : byte
{
    /// <summary>JSON Lines or CSV, told apart by their content.</summary>
    Scenario,
    Lobster,
    Pitch,
}

/// <summary>One command of a file, with the date and time at which it applies.</summary>
/// <param name="Number">Its line in the file. A line of market data may give several commands.</param>
/// <param name="Symbol">Absent for <c>day</c>, <c>breaker</c> and <c>outage</c>, which go to every symbol.</param>
public readonly record struct ScenarioLine(long Number, DateOnly Date, TimeOfDay Time, Symbol? Symbol, Command Command);

/// <summary>Turns a file's lines into commands, one at a time.</summary>
public interface ICommandSource : IDisposable
{
    long Line { get; }

    /// <exception cref="BadLineException">The line is malformed. The next call reads the line after it.</exception>
    bool Read(out ScenarioLine line);
}

/// <summary>A file of commands. It streams, and can be read again.</summary>
public sealed class Scenario(InputFile file, ScenarioFormat format, VenueRules rules) : IDisposable
{
    private readonly List<string> _notes = [];

    public string Name => file.Name;

    /// <summary>What the latest reading assumed or passed over, to be shown to the user.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <param name="path">A file, or <c>-</c> for standard input.</param>
    /// <exception cref="BadInputException">The file cannot be opened.</exception>
    public static Scenario Open(string path, ScenarioFormat format, VenueRules rules) => new(InputFile.Open(path), format, rules);

    /// <summary>The commands of a scenario held in a string.</summary>
    public static IReadOnlyList<ScenarioLine> Parse(string text)
    {
        using var scenario = new Scenario(InputFile.FromText("scenario", text), ScenarioFormat.Scenario, VenueRules.Default);
        return [.. scenario.Lines()];
    }

    /// <summary>The commands in order, a <see cref="StartDay"/> first. After an error the rest is only checked.</summary>
    /// <exception cref="BadInputException">The file has errors.</exception>
    public IEnumerable<ScenarioLine> Lines()
    {
        _notes.Clear();
        var (errors, isEmpty) = (new InputErrors(Name), true);
        using var source = OpenSource();
        while (Next(source, errors, out var line))
        {
            isEmpty = false;
            if (errors.IsEmpty)
            {
                yield return line;
            }
        }

        errors.ThrowIfAny();
        if (isEmpty)
        {
            throw new BadInputException(Name, "the file is empty: it has no commands");
        }
    }

    public void Dispose() => file.Dispose();

    private static bool Next(ICommandSource source, InputErrors errors, out ScenarioLine line)
    {
        while (true)
        {
            try
            {
                return source.Read(out line);
            }
            catch (BadLineException fault)
            {
                errors.Add(source.Line, fault);
            }
        }
    }

    private ICommandSource OpenSource() => format switch
    {
        ScenarioFormat.Lobster => new LobsterMessages(file, rules, _notes),
        ScenarioFormat.Pitch => new PitchTextMessages(file, rules, _notes),
        _ => new ScenarioCommands(OpenRows(), rules),
    };

    private IRows OpenRows() =>
        CsvHeader.Find(file, CsvHeader.NamesFields, "'type'") is { } header ? new CsvRows(file, header) : new JsonRows(file.ReadLines());
}
