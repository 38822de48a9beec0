using System.IO.Compression;
using System.Text;

namespace Uncross.Formats;

/// <summary>A text file that can be read more than once, as UTF-8, however it was saved.</summary>
public sealed class InputFile : IDisposable
{
    private readonly Stream _bytes;

    /// <param name="bytes">Seekable, and owned from here on.</param>
    public InputFile(string name, Stream bytes) => (Name, _bytes) = (name, bytes);

    public string Name { get; }

    /// <summary>Opens a file, a pipe or, for <c>-</c>, standard input.</summary>
    public static InputFile Open(string path)
    {
        var name = path == "-" ? "standard input" : path;
        try
        {
            var bytes = path == "-"
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return new InputFile(name, bytes.CanSeek ? bytes : Spool(bytes));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(name, error switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                _ when Directory.Exists(path) => "this is a folder, not a file",
                _ => $"cannot be read: {error.Message}",
            });
        }
    }

    public static InputFile FromText(string name, string text) => new(name, new MemoryStream(Encoding.UTF8.GetBytes(text)));

    /// <summary>Starts again from the top. Only the latest reader may be used.</summary>
    public LineReader ReadLines()
    {
        Span<byte> start = stackalloc byte[4];
        try
        {
            start = start[..Unpacked().ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }
        catch (InvalidDataException)
        {
            throw new BadInputException(Name, "the gzip data is damaged");
        }

        var wide = start switch
        {
            [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] =>
                throw new BadInputException(Name, "this is a workbook or a zip archive; save it as CSV, or unpack it"),
            [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            _ => null,
        };
        var bytes = Unpacked();
        return new LineReader(wide is null ? bytes : Encoding.CreateTranscodingStream(bytes, wide, Encoding.UTF8, leaveOpen: true));
    }

    /// <summary>The whole of a settings file.</summary>
    /// <exception cref="BadLineException">It is too large, or cannot be decoded.</exception>
    public string ReadSmallText()
    {
        var (reader, text) = (ReadLines(), new StringBuilder());
        while (reader.Read(out var line))
        {
            if (text.Append(Encoding.UTF8.GetString(line)).Append('\n').Length > FileLimits.MaxLineBytes)
            {
                throw new BadLineException(null, $"the file is larger than the limit of {FileLimits.MaxLineBytes} bytes");
            }
        }

        return text.ToString();
    }

    public void Dispose() => _bytes.Dispose();

    private Stream Unpacked()
    {
        _bytes.Position = 0;
        var isGzip = _bytes.ReadByte() == 0x1F && _bytes.ReadByte() == 0x8B;
        _bytes.Position = 0;
        return isGzip ? new GZipStream(_bytes, CompressionMode.Decompress, leaveOpen: true) : _bytes;
    }

    private static FileStream Spool(Stream pipe)
    {
        using (pipe)
        {
            var spool = TemporaryFile.Create();
            pipe.CopyTo(spool);
            return spool;
        }
    }
}
