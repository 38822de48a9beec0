using System.Text.Json;

namespace Uncross.Fix;

/// <summary>
/// What a session remembers beside its messages: its orders, their fills, the ids used, and how far it has read each symbol.
/// </summary>
internal sealed class Notebook(SessionTables tables, string member)
{
    // A bust or a resent order comes on the same day, but the member may not log on again until after a long weekend.
    private const int DaysKept = 7;

    private readonly Dictionary<string, (object Value, int KeepUntil)> _changed = [];
    private int _tidied;

    public bool HasChanges => _changed.Count > 0;

    /// <summary>The notes that were written with no day, whose names start so.</summary>
    public IEnumerable<T> Lasting<T>(string prefix) => tables.LastingNotes(member)
        .Where(note => note.Name.StartsWith(prefix, StringComparison.Ordinal))
        .Select(note => JsonSerializer.Deserialize<T>(note.Value)!);

    public T? Find<T>(string name)
        where T : class =>
        _changed.TryGetValue(Fields.Escaped(name), out var note) ? (T)note.Value
        : tables.FindNote(member, Fields.Escaped(name)) is { } stored ? JsonSerializer.Deserialize<T>(stored)
        : null;

    /// <param name="day">The day that the note is about, or null to keep it until it is written again.</param>
    public void Write(string name, object value, DateOnly? day) =>
        _changed[Fields.Escaped(name)] = (value, day?.DayNumber + DaysKept ?? Note.Always);

    public List<Note> TakeChanges()
    {
        var notes = _changed.Select(note => new Note(note.Key, note.Value.KeepUntil, JsonSerializer.Serialize(note.Value.Value))).ToList();
        _changed.Clear();
        return notes;
    }

    /// <summary>Only for a session that has read the journal up to that day.</summary>
    public void Tidy(DateOnly today)
    {
        if (today.DayNumber > _tidied)
        {
            tables.DropNotesBefore(member, _tidied = today.DayNumber);
        }
    }
}
