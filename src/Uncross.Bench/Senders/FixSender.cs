using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Uncross.Bench;

internal sealed class FixSender(OrderNumbers numbers, string member) : SocketSender(numbers)
{
    private const int MaxMessageBytes = 256;
    private const int ChecksumDigits = 3;

    private readonly byte[] _body = new byte[MaxMessageBytes];
    private int _sequence;

    private static ReadOnlySpan<byte> ChecksumTag => "\u000110="u8;

    private static ReadOnlySpan<byte> ClOrdIdTag => "\u000111="u8;

    private static ReadOnlySpan<byte> MsgTypeLogon => "\u000135=A\u0001"u8;

    private static ReadOnlySpan<byte> ExecTypeNew => "\u0001150=0\u0001"u8;

    // It asks for no encryption, and for a heartbeat every ten minutes.
    protected override void WriteLogon(IBufferWriter<byte> output)
    {
        _sequence++;
        Utf8.TryWrite(_body, $"35=A|34={_sequence}|49={member}|52={Now()}|56=UNCROSS|98=0|108=600|", out var length);
        Frame(_body.AsSpan(0, length), output);
    }

    protected override void WriteOrder(IBufferWriter<byte> output, int number)
    {
        _sequence++;
        var now = Now();
        var symbol = OrderNumbers.SymbolOf(number).Name;
        Utf8.TryWrite(_body, $"35=D|34={_sequence}|49={member}|52={now}|56=UNCROSS|", out var header);
        Utf8.TryWrite(
            _body.AsSpan(header), $"11={number}|21=1|55={symbol}|54=1|60={now}|38=100|40=2|44=99|", out var fields);
        Frame(_body.AsSpan(0, header + fields), output);
    }

    protected override int LengthOfFirst(ReadOnlySpan<byte> bytes)
    {
        var checksumAt = bytes.IndexOf(ChecksumTag);
        var length = checksumAt + ChecksumTag.Length + ChecksumDigits + 1;
        return checksumAt >= 0 && length <= bytes.Length ? length : 0;
    }

    protected override void Receive(ReadOnlySpan<byte> message)
    {
        if (message.IndexOf(ExecTypeNew) >= 0)
        {
            var id = message[(message.IndexOf(ClOrdIdTag) + ClOrdIdTag.Length)..];
            NoteAccepted(int.Parse(id[..id.IndexOf((byte)1)], CultureInfo.InvariantCulture));
        }
        else if (message.IndexOf(MsgTypeLogon) >= 0)
        {
            NoteLoggedOn();
        }
        else
        {
            var text = Encoding.Latin1.GetString(message).Replace('\u0001', '|');
            throw new BenchFailedException($"An order over FIX was not accepted: {text}");
        }
    }

    private static string Now() => FormattableString.Invariant($"{DateTime.UtcNow:yyyyMMdd-HH:mm:ss.fff}");

    private static void Frame(ReadOnlySpan<byte> body, IBufferWriter<byte> output)
    {
        var message = output.GetSpan(MaxMessageBytes);
        Utf8.TryWrite(message, $"8=FIX.4.2|9={body.Length}|{body}", out var length);
        message[..length].Replace((byte)'|', (byte)1);
        var sum = 0;
        foreach (var code in message[..length])
        {
            sum += code;
        }

        Utf8.TryWrite(message[length..], $"10={sum % 256:000}\u0001", out var trailer);
        output.Advance(length + trailer);
    }
}
