using System.Text.Json;

namespace Uncross.Simulation;

/// <summary>The first place at which the events of one kind are not those that were expected.</summary>
/// <param name="Place">Among the events of that kind, from 1.</param>
/// <param name="Wanted">Null if the event was not expected.</param>
/// <param name="Got">Null if the expected event did not happen.</param>
/// <param name="Fields">Those that differ, if there is both an expectation and an event.</param>
public sealed record Difference(
    string Kind, int Place, int WantedCount, int GotCount, Expectation? Wanted, JsonElement? Got, List<string> Fields)
{
    /// <summary>One line that says what is wrong.</summary>
    public string Headline
    {
        get
        {
            var line = Wanted is null ? "" : $"line {Wanted.Line}: ";
            var fault = this switch
            {
                { Wanted: null } => $"is unexpected: {WantedCount} expected, {GotCount} happened",
                { Got: null } => $"is missing: {WantedCount} expected, {GotCount} happened",
                _ => "has " + string.Join("; ", Fields.Select(Contrast)),
            };
            return $"{line}{Kind}, number {Place}, {fault}";
        }
    }

    /// <summary>The expectation and the event, whole.</summary>
    public IEnumerable<string> Details
    {
        get
        {
            if (Wanted is not null)
            {
                yield return $"- {Wanted.Fields.GetRawText()}";
            }

            if (Got is { } happened)
            {
                yield return $"+ {happened.GetRawText()}";
            }
        }
    }

    private static string ValueIn(JsonElement fields, string name) =>
        fields.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null
            ? value.GetRawText()
            : "absent";

    private string Contrast(string name) => $"{name} {ValueIn(Got!.Value, name)}, not {ValueIn(Wanted!.Fields, name)}";
}
