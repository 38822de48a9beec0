using System.Globalization;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Uncross.Testing;

/// <summary>A FIX message written with bars for separators: <c>35=D|11=a</c>.</summary>
public sealed class FixMessage(string text)
{
    public IReadOnlyList<(string Tag, string Value)> Fields { get; } =
        [.. text.Split(
            text.Contains('\u0001', StringComparison.Ordinal) ? '\u0001' : '|', StringSplitOptions.RemoveEmptyEntries)
            .Select(field => field.Split('=', 2)).Select(pair => (pair[0], pair[1]))];

    public string Text => text;

    public string? this[int tag] => Fields.FirstOrDefault(field => field.Tag == $"{tag}").Value;

    public long Number(int tag) => long.Parse(this[tag]!, CultureInfo.InvariantCulture);

    public override string ToString() => text.Replace('\u0001', '|');
}

/// <summary>A loopback connection that frames FIX messages and knows nothing of sessions.</summary>
public sealed class FixWire : IDisposable
{
    private readonly TcpClient _socket = new() { NoDelay = true };
    private readonly Stream _stream;
    private readonly byte[] _buffer = new byte[64 * 1024];
    private string _received = "";
    private int _at;

    /// <param name="trusted">The server's own certificate, for TLS.</param>
    public FixWire(int port, X509Certificate2? trusted = null)
    {
        _socket.Connect(IPAddress.Loopback, port);
        _stream = _socket.GetStream();
        Patience = TimeSpan.FromSeconds(60);
        if (trusted is not null)
        {
            var secure = new SslStream(_stream, false, (_, shown, _, _) => trusted.Equals(shown));
            secure.AuthenticateAsClient("localhost");
            _stream = secure;
        }
    }

    /// <summary>How long a read waits before it throws.</summary>
    public TimeSpan Patience { set => _socket.ReceiveTimeout = _socket.SendTimeout = (int)value.TotalMilliseconds; }

    public static string Time(int secondsFromNow = 0) =>
        DateTime.UtcNow.AddSeconds(secondsFromNow).ToString("yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture);

    /// <summary>Adds BodyLength and CheckSum, unless they are there.</summary>
    public static string Frame(string fields)
    {
        var text = fields.Replace('|', '\u0001');
        if (!text.Contains("\u00019=", StringComparison.Ordinal) && text.StartsWith("8=", StringComparison.Ordinal))
        {
            var body = text.IndexOf('\u0001', StringComparison.Ordinal) + 1;
            var end = text.IndexOf("\u000110=", StringComparison.Ordinal) is >= 0 and var at ? at + 1 : text.Length;
            text = text.Insert(body, $"9={end - body}\u0001");
        }

        return text.Contains("\u000110=", StringComparison.Ordinal)
            ? text
            : $"{text}10={text.Sum(c => c) % 256:000}\u0001";
    }

    public void Write(string bytes) => _stream.Write(Encoding.Latin1.GetBytes(bytes));

    /// <summary>Null once the venue has closed the connection.</summary>
    /// <exception cref="TimeoutException">Nothing came.</exception>
    public FixMessage? Read()
    {
        int end;
        while ((end = _received.IndexOf("\u000110=", _at, StringComparison.Ordinal)) < 0 || _received.Length < end + 8)
        {
            var count = Receive();
            if (count == 0)
            {
                return null;
            }

            (_received, _at) = (_received[_at..] + Encoding.Latin1.GetString(_buffer, 0, count), 0);
        }

        return new FixMessage(_received[_at..(_at = end + 8)]);
    }

    public void Dispose()
    {
        _stream.Dispose();
        _socket.Dispose();
    }

    private int Receive()
    {
        try
        {
            return _stream.Read(_buffer);
        }
        catch (IOException error) when (error.InnerException is SocketException socket)
        {
            return socket.SocketErrorCode == SocketError.TimedOut
                ? throw new TimeoutException("No FIX message came.")
                : 0;
        }
    }
}
