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

    /// <summary>For market data.</summary>
    public ReplayOptions Replay { get; init; } = new();

    /// <summary>What the latest reading of market data found.</summary>
    public ReplayVolume Volume { get; private set; } = new();

    private ReplayContext Context => new(file, rules, Replay, _notes, Volume);

    /// <param name="path">A file, or <c>-</c> for standard input.</param>
    /// <exception cref="BadInputException">The file cannot be opened.</exception>
    public static Scenario Open(string path, ScenarioFormat format, VenueRules rules, ReplayOptions? replay = null) =>
        new(InputFile.Open(path), format, rules) { Replay = replay ?? new() };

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
        Volume = new();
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

    /// <summary>The <c>#=</c> comments, each of which describes an event that is expected.</summary>
    /// <exception cref="BadInputException">One of them is malformed.</exception>
    public IReadOnlyList<Expectation> Expectations() => Expectation.AllIn(file);

    public void Dispose() => file.Dispose();

    // A LOBSTER file that has been given a header names several of our fields, but has no symbols.
    private static bool IsHeader(IReadOnlyList<string> names) =>
        CsvHeader.NamesFields(names) && !(names.Contains("direction") && !names.Contains(Field.Symbol.Name));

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
        ScenarioFormat.Lobster => new LobsterMessages(Context, HaltPreview.OfLobster(file)),
        ScenarioFormat.Pitch => new PitchTextMessages(Context, HaltPreview.OfPitch(file)),
        _ => new ScenarioCommands(OpenRows(), rules, _notes),
    };

    private IRows OpenRows()
    {
        var header = CsvHeader.Find(file, IsHeader, "'type'");
        return header is null ? new JsonRows(file.ReadLines()) : new CsvRows(file, header);
    }
}
