using System.Diagnostics;
using System.Security.Cryptography.X509Certificates;

namespace Uncross.Testing;

/// <summary>
/// A member's side of a FIX session, written apart from the venue's engine. It keeps its sequence numbers from one
/// connection to the next, asks for what it has missed, resends what it is asked for, and hands each message on once
/// and in order.
/// </summary>
public sealed class FixClient(string member, string? token = null) : IDisposable
{
    private readonly Dictionary<long, (string Fields, string Time)> _sent = [];
    private readonly SortedDictionary<long, FixMessage> _early = [];
    private FixWire? _wire;

    public long NextOut { get; set; } = 1;

    public long NextIn { get; set; } = 1;

    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>The header fields that choose the session, such as <c>56=BATS|50=0001|57=TEST</c>.</summary>
    public string Target { get; init; } = "56=UNCROSS";

    public FixWire Wire => _wire ?? throw new InvalidOperationException("Not connected.");

    /// <summary>The reports that it has handed on.</summary>
    public List<FixMessage> Reports { get; } = [];

    /// <returns>The venue's answer, or null if it just disconnected.</returns>
    public FixMessage? LogOn(int port, string extra = "", X509Certificate2? trusted = null)
    {
        Dispose();
        _wire = new FixWire(port, trusted) { Patience = Patience };
        _early.Clear();
        Send($"35=A|{extra}98=0|108=30{(token is null ? "" : $"|554={token}")}");
        var answer = Wire.Read();
        if (answer?[35] == "A")
        {
            Take(answer);
        }

        return answer;
    }

    /// <param name="fields">From the message type on. Header fields go straight after it.</param>
    public void Send(string fields)
    {
        _sent[NextOut] = (fields, FixWire.Time());
        Wire.Write(Framed(fields, NextOut++));
    }

    public string Framed(string fields, long seq, string header = "")
    {
        var body = $"{fields}|";
        var afterType = body.IndexOf('|', StringComparison.Ordinal) + 1;
        return FixWire.Frame(
            "8=FIX.4.2|" + body.Insert(afterType, $"34={seq}|49={member}|52={FixWire.Time()}|{Target}|{header}"));
    }

    /// <summary>The next message that is more than session upkeep, or null once the connection has ended.</summary>
    public FixMessage? Next()
    {
        // Heartbeats would keep a wait for something else alive for ever.
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience;)
        {
            if (_early.Remove(NextIn, out var message))
            {
                NextIn = message[35] == "4" ? message.Number(36) : NextIn + 1;
                if (message[35] is "8" or "9" or "UCC")
                {
                    Reports.Add(message);
                }

                if (message[35] is not ("A" or "1" or "2" or "4") && (message[35] != "0" || message[112] is not null))
                {
                    return message;
                }
            }
            else if (Wire.Read() is { } read)
            {
                Take(read);
            }
            else
            {
                return null;
            }
        }

        throw new TimeoutException($"Only session upkeep came while waiting for message {NextIn}.");
    }

    public void Dispose() => _wire?.Dispose();

    private void Take(FixMessage message)
    {
        var seq = message.Number(34);
        if (seq < NextIn)
        {
            _ = message[43]
                ?? throw new InvalidDataException($"The venue's sequence went back: expected {NextIn}, got {message}");
            return;
        }

        if (message[35] == "2")
        {
            Resend(message.Number(7));
        }
        else if (message[35] == "1")
        {
            Send($"35=0|112={message[112]}");
        }

        if (seq > NextIn && _early.Keys.All(early => early < NextIn))
        {
            Send($"35=2|7={NextIn}|16=0");
        }

        _early[seq] = message;
    }

    private void Resend(long first)
    {
        for (var seq = first; seq < NextOut; seq++)
        {
            var (fields, time) = _sent.GetValueOrDefault(seq, ("35=0", FixWire.Time()));
            Wire.Write(
                Framed(
                    fields[3] is 'D' or 'F' or 'G' or 's' or 'q' ? fields : $"35=4|36={seq + 1}|123=Y",
                    seq,
                    $"43=Y|122={time}|"));
        }
    }
}
