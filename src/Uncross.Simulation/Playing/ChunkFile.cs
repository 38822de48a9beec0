using Google.Protobuf;

namespace Uncross.Simulation;

/// <summary>
/// Keeps chunks on disk, so that memory does not grow with a file's length. The last stays in memory.
/// </summary>
internal sealed class ChunkFile : IDisposable
{
    private readonly List<int> _sizes = [];
    private FileStream? _file;
    private PlaybackChunk? _last;

    public void Add(PlaybackChunk chunk, bool isLast)
    {
        if (isLast)
        {
            _last = chunk;
        }
        else
        {
            _sizes.Add(chunk.CalculateSize());
            _file ??= TemporaryFile.Create();
            chunk.WriteTo(_file);
        }
    }

    public IEnumerable<PlaybackChunk> Read()
    {
        _file?.Seek(0, SeekOrigin.Begin);
        var buffer = new byte[_sizes.DefaultIfEmpty().Max()];
        foreach (var size in _sizes)
        {
            _file!.ReadExactly(buffer, 0, size);
            yield return PlaybackChunk.Parser.ParseFrom(buffer, 0, size);
        }

        yield return _last!;
    }

    public void Dispose() => _file?.Dispose();
}
