namespace Uncross.Formats;

/// <summary>A file of commands. It streams, and can be read again.</summary>
public sealed class Scenario(InputFile file, ScenarioFormat format, VenueRules rules) : IDisposable
{
    private readonly List<string> _notes = [];

    public string Name => file.Name;

    /// <summary>What the latest reading assumed or passed over, to be shown to the user.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>Whether <see cref="Lines"/> leaves out the rules that have come in since the first release.</summary>
    public bool ReadsAsFirstRelease { get; set; }

    /// <param name="path">A file, or <c>-</c> for standard input.</param>
    /// <exception cref="BadInputException">The file cannot be opened.</exception>
    public static Scenario Open(string path, ScenarioFormat format, VenueRules rules) =>
        new(InputFile.Open(path), format, rules);

    /// <summary>The commands of a scenario held in a string.</summary>
    public static IReadOnlyList<ScenarioLine> Parse(string text)
    {
        var file = InputFile.FromText("scenario", text);
        using var scenario = new Scenario(file, ScenarioFormat.Scenario, VenueRules.Default);
        return [.. scenario.Lines()];
    }

    /// <summary>The commands in order, a <see cref="StartDay"/> first. After an error, it only checks.</summary>
    /// <exception cref="BadInputException">The file has errors.</exception>
    public IEnumerable<ScenarioLine> Lines()
    {
        _notes.Clear();
        var errors = new InputErrors(Name);
        var isEmpty = true;
        using var source = OpenSource();
        while (Next(source, errors, out var line))
        {
            isEmpty = false;
            if (errors.IsEmpty)
            {
                yield return ReadsAsFirstRelease
                    ? line with { Command = FirstRelease.Reading(line.Symbol, line.Command) }
                    : line;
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

    private IRows OpenRows()
    {
        var header = CsvHeader.Find(file, CsvHeader.NamesFields, "'type'");
        return header is null ? new JsonRows(file.ReadLines()) : new CsvRows(file, header);
    }
}
