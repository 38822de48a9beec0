namespace Uncross.Formats;

public static class TemporaryFile
{
    /// <summary>The file is deleted while it is open, so that not even <c>kill -9</c> leaves it behind.</summary>
    public static FileStream Create()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 64 * 1024);
        File.Delete(path);
        return file;
    }
}
