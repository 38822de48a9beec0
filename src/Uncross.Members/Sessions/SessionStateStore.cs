using System.Text.Json;

namespace Uncross.Members;

/// <summary>
/// What a session remembers beside its messages, as named notes: its orders, their fills, the ids used, and how far it
/// has read each symbol. Changes wait in memory until the session is saved.
/// </summary>
public sealed class SessionStateStore
{
    // A bust or a resent order comes on the same day, but the member may not log on again until after a long weekend.
    internal const int DaysKept = 7;

    private readonly Dictionary<string, (object Value, int KeepUntil)> _changed = [];
    private readonly SessionTables _tables;
    private readonly string _member;

    internal SessionStateStore(SessionTables tables, string member)
    {
        _tables = tables;
        _member = member;
    }

    public bool HasChanges => ChangeCount > 0;

    internal int ChangeCount => _changed.Count;

    /// <summary>The notes that were written with no day, and whose names start with the prefix.</summary>
    public IEnumerable<T> Lasting<T>(string prefix) => _tables.LastingNotes(_member)
        .Where(note => note.Name.StartsWith(prefix, StringComparison.Ordinal))
        .Select(note => JsonSerializer.Deserialize<T>(note.Json)!);

    public T? Find<T>(string name)
        where T : class
    {
        var storedName = Latin1Text.Escape(name);
        if (_changed.TryGetValue(storedName, out var note))
        {
            return (T)note.Value;
        }

        return _tables.FindNote(_member, storedName) is { } stored ? JsonSerializer.Deserialize<T>(stored) : null;
    }

    /// <param name="day">The day that the note is about, or null to keep it until it is written again.</param>
    public void Write(string name, object value, DateOnly? day)
    {
        var keepUntil = day is { } date ? date.DayNumber + DaysKept : Note.Always;
        _changed[Latin1Text.Escape(name)] = (value, keepUntil);
    }

    internal void Expire(DateOnly today) => _tables.DropNotesBefore(_member, today.DayNumber);

    internal List<Note> TakeChanges()
    {
        var notes = new List<Note>(_changed.Count);
        foreach (var (name, note) in _changed)
        {
            notes.Add(
                new Note(name, note.KeepUntil, JsonSerializer.SerializeToUtf8Bytes(note.Value, note.Value.GetType())));
        }

        _changed.Clear();
        return notes;
    }
}
