namespace Uncross.Research;

/// <summary>
/// Files that take their names only once all of them are whole, so that a failure leaves no short table to be read as
/// a full one.
/// </summary>
internal sealed class OutputFolder(string path) : IDisposable
{
    private const string Unfinished = ".unfinished";

    private readonly string _folder = Directory.CreateDirectory(path).FullName;
    private readonly List<string> _names = [];

    public FileStream Create(string name)
    {
        var file = File.Create(PathOf(name + Unfinished));
        _names.Add(name);
        return file;
    }

    /// <summary>Call it after the files are closed. It returns their names.</summary>
    public IReadOnlyList<string> Finish()
    {
        _names.ForEach(name => File.Move(PathOf(name + Unfinished), PathOf(name), overwrite: true));
        return _names;
    }

    public void Dispose() => _names.ForEach(name => File.Delete(PathOf(name + Unfinished)));

    private string PathOf(string name) => Path.Combine(_folder, name);
}
