using Uncross.Market;

namespace Uncross.History;

/// <summary>Keeps the latest items by their time. Symbols are read one after another, so items come unsorted.</summary>
internal sealed class Latest<T>(int most, Func<T, TimeOfDay> timeOf)
{
    private readonly List<T> _newestFirst = [];
    private T[]? _copy;

    /// <summary>Newest first. It is the same array until an item is kept.</summary>
    public T[] Items => _copy ??= [.. _newestFirst];

    public void Add(T item)
    {
        var time = timeOf(item);
        if (_newestFirst.Count == most)
        {
            if (time < timeOf(_newestFirst[^1]))
            {
                return;
            }

            _newestFirst.RemoveAt(most - 1);
        }

        var at = _newestFirst.FindIndex(kept => timeOf(kept) <= time);
        _newestFirst.Insert(at < 0 ? _newestFirst.Count : at, item);
        _copy = null;
    }
}
