using System.Text;
using System.Text.Json;

namespace Uncross.Simulation;

/// <summary>
/// Compares a scenario's events with its <c>#=</c> expectations. For each kind of event that they mention, exactly
/// those events must happen, in order. A scenario that mentions no trade, or no rejection, expects none.
/// </summary>
public static class CaseCheck
{
    private static readonly string[] AlwaysCompared = ["trade", "rejected"];

    // An event of one of these types is compared only with those that have the same value in this field.
    private static readonly Dictionary<string, string> NarrowedBy = new()
    {
        ["auction"] = "kind",
        ["official"] = "kind",
        ["phase"] = "phase",
        ["cancelled"] = "id",
        ["matched"] = "id",
        ["auctionUpdate"] = "time",
        ["bands"] = "time",
    };

    /// <summary>The first difference of each kind.</summary>
    /// <exception cref="BadInputException">The scenario or an expectation has errors.</exception>
    public static List<Difference> Run(Scenario scenario)
    {
        var expectations = scenario.Expectations();
        using var plan = PlaybackPlan.Read(scenario.Lines());
        var symbols = plan.Listings.Select(listed => listed.Symbol.Symbol).ToList();
        var wanted = expectations.ToLookup(
            expected => KindOf(SymbolOf(expected, symbols, scenario.Name), expected.Type, expected.Fields));
        var kinds = wanted.Select(kind => kind.Key)
            .Union(symbols.SelectMany(symbol => AlwaysCompared.Select(type => new Kind(symbol, type, null))))
            .ToList();
        var got = Events(plan, [.. kinds.Select(kind => kind.Type)]).ToLookup(
            happened => KindOf(Text(happened, "symbol"), Text(happened, "type"), happened));
        return
        [
            .. kinds
                .Select(kind => FirstDifference(kind, [.. wanted[kind].Where(one => !one.IsNone)], [.. got[kind]]))
                .OfType<Difference>(),
        ];
    }

    private static IEnumerable<JsonElement> Events(PlaybackPlan plan, HashSet<string> types)
    {
        var rehearsal = new Rehearsal(plan.LastDate);
        foreach (var share in plan.Chunks().SelectMany(chunk => chunk.Equities.Concat(chunk.Series)))
        {
            rehearsal.Play(new Symbol(share.Symbol), share.Play);
        }

        return
            from symbol in rehearsal.Finish()
            from stamped in symbol.Value
            where types.Contains(Encoding.UTF8.GetString(EventTable.TypeOf(stamped.Event)))
            select JsonElement.Parse(EventJsonWriter.ToJson(symbol.Key, stamped));
    }

    private static string SymbolOf(Expectation expected, List<string> symbols, string file)
    {
        var symbol = expected.Fields.TryGetProperty("symbol", out var named)
            ? named.ToString()
            : symbols.FirstOrDefault("");
        if (!symbols.Contains(symbol))
        {
            var cause = $"{Spelling.Quote(symbol)} is not listed in this file{Spelling.Suggest(symbol, symbols)}";
            throw new BadInputException([new InputError(file, expected.Line, "symbol", cause)]);
        }

        return symbol;
    }

    private static Difference? FirstDifference(Kind kind, List<Expectation> wanted, List<JsonElement> got)
    {
        for (var place = 0; place < Math.Max(wanted.Count, got.Count); place++)
        {
            var expected = wanted.ElementAtOrDefault(place);
            JsonElement? happened = place < got.Count ? got[place] : null;
            var fields = expected is null || happened is null ? null : DifferingFields(expected.Fields, got[place]);
            if (fields is not [])
            {
                return new Difference($"{kind}", place + 1, wanted.Count, got.Count, expected, happened, fields ?? []);
            }
        }

        return null;
    }

    private static List<string> DifferingFields(JsonElement wanted, JsonElement got) =>
    [
        .. wanted.EnumerateObject()
            .Select(field => field.Name)
            .Where(name => name != Expectation.NoneField && !Equals(ValueOf(wanted, name), ValueOf(got, name))),
    ];

    private static Kind KindOf(string symbol, string type, JsonElement fields) =>
        new(symbol, type, NarrowedBy.TryGetValue(type, out var field) ? ValueOf(fields, field) : null);

    private static string Text(JsonElement happened, string field) => happened.GetProperty(field).GetString()!;

    /// <summary>Times and numbers are compared by value, so that 20.0 equals 20.00. Null stands for absent.</summary>
    private static object? ValueOf(JsonElement fields, string name)
    {
        fields.TryGetProperty(name, out var value);
        return value.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => null,
            JsonValueKind.String when name is "time" or "until" && value.GetString() is { Length: > 0 } time =>
                Times.Read(time),
            JsonValueKind.String => value.GetString(),
            JsonValueKind.Number when value.TryGetDecimal(out var number) => number,
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            _ => Tuple.Create(value.GetRawText()),
        };
    }

    private sealed record Kind(string Symbol, string Type, object? Narrowing)
    {
        public override string ToString() =>
            Narrowing is null ? $"{Symbol} {Type}" : $"{Symbol} {Type} with {NarrowedBy[Type]} {Narrowing}";
    }
}
