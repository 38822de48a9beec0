using System.Text.Json;

namespace Uncross.Formats;

/// <summary>Reads a JSON object of settings. What it leaves out keeps its default.</summary>
public static class RulesFile
{
    private static readonly Dictionary<string, DayKind> DayLists = new()
    {
        ["closures"] = DayKind.Closed,
        ["earlyCloses"] = DayKind.EarlyClose,
        ["fullDays"] = DayKind.Full,
    };

    internal static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = FileLimits.MaxNesting,
    };

    /// <param name="path">
    /// A file or, if there is none of that name, an edition such as <c>2026</c>. Null gives the defaults.
    /// </param>
    /// <exception cref="BadInputException">The file has errors.</exception>
    public static VenueRules Read(string? path)
    {
        if (path is null)
        {
            return VenueRules.Default;
        }

        // A settings file puts its own folder in front of the name.
        var name = Path.GetFileName(path);
        if (name.Length > 0 && name.All(char.IsAsciiDigit) && !File.Exists(path))
        {
            var edition = Editions.Find(name)
                ?? throw new BadInputException(name, $"there is no such file, and the editions are {Editions.Names}");
            return VenueRules.Default with { Settings = edition, Named = [Editions.Key] };
        }

        using var file = InputFile.Open(path);
        return Read(file);
    }

    public static VenueRules Read(InputFile file)
    {
        var errors = new InputErrors(file.Name);
        var days = new Dictionary<DateOnly, DayKind>();
        var settings = RuleSettings.Default;
        var named = new List<string>();
        try
        {
            var text = file.ReadSmallText();
            using var json = JsonDocument.Parse(text, Options);
            settings = ReadSettings(
                json.RootElement, settings, days, report: fault => errors.Add(LineOf(fault.Field, text), fault));
            errors.ThrowIfAny();
            named.AddRange(json.RootElement.EnumerateObject().Select(property => Spelling.Fold(property.Name)));
        }
        catch (JsonException error)
        {
            errors.Add((error.LineNumber ?? 0) + 1, new BadLineException(null, JsonRow.Explain(error)));
        }
        catch (BadLineException fault)
        {
            errors.Add(0, fault);
        }

        errors.ThrowIfAny();
        return new VenueRules(settings, new TradingCalendar(days)) { Named = named };
    }

    /// <summary>The <c>rules</c> of a <c>day</c> line, which override those of <paramref name="basis"/>.</summary>
    internal static RuleSettings ReadInline(ReadOnlySpan<byte> json, RuleSettings basis)
    {
        try
        {
            using var document = JsonDocument.Parse(json.ToArray(), Options);
            return ReadSettings(document.RootElement, basis, days: null, report: fault => throw fault);
        }
        catch (JsonException error)
        {
            throw Field.Rules.Fault(JsonRow.Explain(error));
        }
        catch (BadLineException fault)
        {
            throw Field.Rules.Fault(fault.Field is null ? fault.Message : $"{fault.Field}: {fault.Message}");
        }
    }

    /// <summary>The first line that has the setting's name in quotation marks, or 0 if none has.</summary>
    private static int LineOf(string? name, string text)
    {
        var quoted = $"\"{name}\"";
        return Array.FindIndex(text.Split('\n'), line => line.Contains(quoted, StringComparison.OrdinalIgnoreCase)) + 1;
    }

    /// <param name="days">Receives the lists of dates. Null where those lists are not allowed.</param>
    private static RuleSettings ReadSettings(
        JsonElement json, RuleSettings basis, Dictionary<DateOnly, DayKind>? days, Action<BadLineException> report)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new BadLineException(null, """rules are one JSON object, such as {"marketCloseCutOff":"15:49:00"}""");
        }

        var values = new Dictionary<Setting, object>();
        RuleSettings? edition = null;
        foreach (var property in json.EnumerateObject())
        {
            try
            {
                if (Spelling.Fold(property.Name) != Editions.Key)
                {
                    ReadProperty(property, values, days);
                }
                else
                {
                    edition = edition is null ? ReadEdition(property.Value) : throw new FormatException("given twice");
                }
            }
            catch (FormatException error)
            {
                report(new BadLineException(Spelling.Printable(property.Name), error.Message));
            }
            catch (InvalidOperationException)
            {
                report(new BadLineException(null, "a \\u escape is half of a character"));
            }
        }

        var settings = Setting.Build(
            edition?.LaidOver(basis) ?? basis, values.Select(given => (given.Key, given.Value)));
        if (settings.Problem() is var (name, cause))
        {
            report(new BadLineException(name, cause));
        }

        return settings;
    }

    private static RuleSettings ReadEdition(JsonElement name) =>
        Editions.Find(name.ToString())
        ?? throw new FormatException($"{Spelling.Quote(name.ToString())} is no edition; there are {Editions.Names}");

    private static void ReadProperty(
        JsonProperty property, Dictionary<Setting, object> values, Dictionary<DateOnly, DayKind>? days)
    {
        var name = Spelling.Fold(property.Name);
        if (Setting.All.FirstOrDefault(known => Spelling.Fold(known.Name) == name) is { } setting)
        {
            if (!values.TryAdd(setting, SettingText.Read(setting, property.Value.ToString())))
            {
                throw new FormatException("given twice");
            }
        }
        else if (days is not null && DayLists.Keys.FirstOrDefault(list => Spelling.Fold(list) == name) is { } list)
        {
            ReadDays(property.Value, DayLists[list], days);
        }
        else
        {
            var names = Setting.All.Select(known => known.Name).Concat(DayLists.Keys).Append(Editions.Key);
            throw new FormatException("unknown setting" + Spelling.Suggest(property.Name, names));
        }
    }

    private static void ReadDays(JsonElement list, DayKind kind, Dictionary<DateOnly, DayKind> days)
    {
        if (list.ValueKind != JsonValueKind.Array)
        {
            throw new FormatException("takes an array of dates, such as [\"2025-01-09\"]");
        }

        foreach (var date in list.EnumerateArray().Select(item => Dates.Read(item.ToString())))
        {
            if (days.TryGetValue(date, out var earlier) && earlier != kind)
            {
                throw new FormatException($"{date:O} is also in another list");
            }

            days[date] = kind;
        }
    }
}
