using System.IO.Compression;
using System.Text;

namespace Uncross.Formats;

/// <summary>A text file that can be read more than once, as UTF-8, however it was saved.</summary>
public sealed class InputFile : IDisposable
{
    private readonly Stream _bytes;

    /// <param name="bytes">A stream that can seek. This object disposes of it.</param>
    public InputFile(string name, Stream bytes)
    {
        Name = name;
        _bytes = bytes;
    }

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
            return new InputFile(name, bytes.CanSeek ? bytes : CopyToTemporaryFile(bytes));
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

    public static InputFile FromText(string name, string text) =>
        new(name, new MemoryStream(Encoding.UTF8.GetBytes(text)));

    /// <summary>The whole of a settings file.</summary>
    /// <exception cref="BadLineException">It is too large, or cannot be decoded.</exception>
    public string ReadSmallText()
    {
        var lines = ReadLines();
        var text = new StringBuilder();
        while (lines.Read(out var line))
        {
            text.Append(Encoding.UTF8.GetString(line)).Append('\n');
            if (text.Length > FileLimits.MaxLineBytes)
            {
                throw new BadLineException(
                    null, $"the file is larger than the limit of {FileLimits.MaxLineBytes} bytes");
            }
        }

        return text.ToString();
    }

    public void Dispose() => _bytes.Dispose();

    /// <summary>Starts again from the top. Only the latest reader may be used.</summary>
    internal LineReader ReadLines()
    {
        var start = FirstBytes();
        if (start is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0])
        {
            throw new BadInputException(Name, "this is a workbook or a zip archive; save it as CSV, or unpack it");
        }

        var bytes = Unpacked();
        if (WideEncodingOf(start) is { } encoding)
        {
            bytes = Encoding.CreateTranscodingStream(bytes, encoding, Encoding.UTF8, leaveOpen: true);
        }

        return new LineReader(bytes);
    }

    /// <summary>Tells UTF-16 and UTF-32 by a byte-order mark or by the zeros in ASCII. Null for other text.</summary>
    private static Encoding? WideEncodingOf(byte[] start) => start switch
    {
        [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static FileStream CopyToTemporaryFile(Stream pipe)
    {
        using (pipe)
        {
            var copy = TemporaryFile.Create();
            pipe.CopyTo(copy);
            return copy;
        }
    }

    private byte[] FirstBytes()
    {
        try
        {
            var start = new byte[4];
            var count = Unpacked().ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            return start[..count];
        }
        catch (InvalidDataException)
        {
            throw new BadInputException(Name, "the gzip data is damaged");
        }
    }

    /// <summary>The file from its start, decompressed if it is gzip.</summary>
    private Stream Unpacked()
    {
        _bytes.Position = 0;
        var isGzip = _bytes.ReadByte() == 0x1F && _bytes.ReadByte() == 0x8B;
        _bytes.Position = 0;
        return isGzip ? new GZipStream(_bytes, CompressionMode.Decompress, leaveOpen: true) : _bytes;
    }
}
