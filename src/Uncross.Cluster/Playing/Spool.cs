using Google.Protobuf;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>Keeps passages on disk, so that memory does not grow with a file's length. The last stays in memory.</summary>
internal sealed class Spool : IDisposable
{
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
            passage.WriteDelimitedTo(_file ??= TemporaryFile.Create());
        }
    }

    public IEnumerable<Passage> Read()
    {
        _file?.Seek(0, SeekOrigin.Begin);
        while (_file is not null && _file.Position < _file.Length)
        {
            yield return Passage.Parser.ParseDelimitedFrom(_file);
        }

        yield return _last!;
    }

    public void Dispose() => _file?.Dispose();
}
