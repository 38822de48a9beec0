using System.Net;
using System.Text.Json;

namespace Uncross.Cli;

/// <summary>
/// Tells a program that has started a node where the node listens. The file appears whole, and is there only while the
/// node serves. A pipe or an empty file that the program has made is written to as it is.
/// </summary>
internal sealed class ReadyFile : IDisposable
{
    private readonly string? _path;
    private readonly bool _isCallers;

    /// <param name="path">Null for no file, and <c>-</c> for standard output.</param>
    public ReadyFile(string? path)
    {
        _path = path;
        _isCallers = path is null or "-"
            || new FileInfo(path) is { LinkTarget: not null } or { Exists: true, Length: 0 };

        // A node that was killed has left its own.
        Remove();
    }

    public void Write(IEnumerable<(string Protocol, EndPoint Address)> listeners)
    {
        if (_path is null)
        {
            return;
        }

        var addresses = listeners.ToDictionary(listener => listener.Protocol, listener => $"{listener.Address}");
        var partial = _isCallers ? _path : OutputFile.PartialPathOf(_path);
        using (var output = OutputFile.Open(partial))
        {
            output.Write([.. JsonSerializer.SerializeToUtf8Bytes(addresses), (byte)'\n']);
        }

        if (!_isCallers)
        {
            File.Move(partial, _path, overwrite: true);
        }
    }

    public void Dispose() => Remove();

    private void Remove()
    {
        if (!_isCallers && File.Exists(_path))
        {
            File.Delete(_path);
        }
    }
}
