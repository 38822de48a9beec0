using Google.Protobuf;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>Keeps passages on disk, so that memory does not grow with a file's length. The last stays in memory.</summary>
internal sealed class Spool : IDisposable
{
    private readonly List<int> _sizes = [];
    private FileStream? _file;
    private Passage? _last;

    public void Add(Passage passage, bool isLast)
    {
        if (isLast)
        {
            _last = passage;
        }
        else
        {
            _sizes.Add(passage.CalculateSize());
            passage.WriteTo(_file ??= TemporaryFile.Create());
        }
    }

    public IEnumerable<Passage> Read()
    {
        _file?.Seek(0, SeekOrigin.Begin);
        var buffer = new byte[_sizes.DefaultIfEmpty().Max()];
        foreach (var size in _sizes)
        {
            _file!.ReadExactly(buffer, 0, size);
            yield return Passage.Parser.ParseFrom(buffer, 0, size);
        }

        yield return _last!;
    }

    public void Dispose() => _file?.Dispose();
}
