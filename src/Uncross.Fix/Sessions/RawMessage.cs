using System.Diagnostics;
using System.Globalization;

namespace Uncross.Fix;

/// <summary>What a Reject (35=3) says of a message.</summary>
internal sealed record Flaw(string Reason, int? Tag, string Text);

/// <summary>
/// A message as it came, checked for what QuickFIX/n cannot parse. That engine takes any such message for a garbled
/// one, and so would ask for it again for ever.
/// </summary>
internal sealed class RawMessage
{
    private const char Separator = '\u0001';

    // Where the seconds start in 20161231-23:59:60.
    private const int SecondsAt = 15;

    private static readonly string PurgeTag = $"{Separator}{CboeTags.MassCancelInst}=";

    private readonly string _wire;
    private char[]? _mended;

    public RawMessage(string wire)
    {
        _wire = wire;
        Text = wire;
        if (BodyOf(wire) is not var (start, end))
        {
            IsGarbled = true;
            return;
        }

        ReadFields(start, end);
        Text = _mended is null ? wire : new string(_mended);
        if (!wire.AsSpan(start).StartsWith("35="))
        {
            // The standard calls this garbled. If it is the same when resent, another resend would not help.
            IsGarbled = !IsPossDup;
            Flaw = new Flaw(SessionRejectReasons.RequiredTagMissing, Tags.MsgType, "MsgType (35) is the third field.");
        }
    }

    /// <summary>
    /// The message for QuickFIX/n, which can read neither a leap second nor a separator inside a data field. Its
    /// checksum may no longer hold.
    /// </summary>
    public string Text { get; }

    /// <summary>It was damaged on its way, so nothing in it can be trusted.</summary>
    public bool IsGarbled { get; }

    /// <summary>Null if it can be cut into fields.</summary>
    public Flaw? Flaw { get; private set; }

    public string? Type { get; private set; }

    public ulong? Seq { get; private set; }

    public ulong? NewSeqNo { get; private set; }

    public bool IsPossDup { get; private set; }

    /// <summary>The <see cref="Stopwatch"/> time at which it came.</summary>
    public long ReceivedAt { get; } = Stopwatch.GetTimestamp();

    public bool IsKillSwitch => Type == MsgTypes.OrderMassCancelRequest
        || (Type == MsgTypes.OrderCancelRequest && Text.Contains(PurgeTag, StringComparison.Ordinal));

    public bool IsGapFill => Type == MsgTypes.SequenceReset && HasGapFillFlag;

    /// <summary>A Sequence Reset in reset mode, whose own number does not count.</summary>
    public bool IsReset => Type == MsgTypes.SequenceReset && !HasGapFillFlag;

    private bool HasGapFillFlag { get; set; }

    /// <summary>The MsgSeqNum (34) in the first part of a message.</summary>
    public static ulong? SeqIn(string start)
    {
        var field = start.Split(Separator).SkipLast(1)
            .FirstOrDefault(field => field.StartsWith("34=", StringComparison.Ordinal));
        return field is null ? null : NumberOf(field.AsSpan("34=".Length));
    }

    /// <summary>Null unless BodyLength and CheckSum are in their places, and right.</summary>
    private static (int Start, int End)? BodyOf(string wire)
    {
        var lengthAt = wire.IndexOf(Separator, StringComparison.Ordinal) + 1;
        var start = wire.IndexOf(Separator, lengthAt) + 1;
        if (start == 0 || !wire.AsSpan(lengthAt).StartsWith("9="))
        {
            return null;
        }

        var length = NumberOf(wire.AsSpan()[(lengthAt + "9=".Length)..(start - 1)]);
        if (length is null || length >= (ulong)(wire.Length - start))
        {
            return null;
        }

        var end = start + (int)length;
        if (!wire.AsSpan(end - 1).StartsWith("\u000110="))
        {
            return null;
        }

        var sum = 0UL;
        foreach (var character in wire.AsSpan(0, end))
        {
            sum += character;
        }

        return NumberOf(wire.AsSpan(end + "10=".Length).TrimEnd(Separator)) == sum % 256 ? (start, end) : null;
    }

    private static ulong? NumberOf(ReadOnlySpan<char> text) =>
        ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static int? TagOf(ReadOnlySpan<char> field)
    {
        var text = field[..Math.Max(0, field.IndexOf('='))];
        var digits = text.StartsWith('-') ? text[1..] : text;
        if (digits is ['0', _, ..] || digits.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        var isTag = int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var tag);
        return isTag ? tag : null;
    }

    private static int? LengthTagOf(int tag) => tag switch
    {
        Tags.Signature => Tags.SignatureLength,
        Tags.SecureData => Tags.SecureDataLen,
        Tags.RawData => Tags.RawDataLength,
        Tags.XmlData => Tags.XmlDataLen,
        Tags.EncodedIssuer => Tags.EncodedIssuerLen,
        Tags.EncodedSecurityDesc => Tags.EncodedSecurityDescLen,
        Tags.EncodedText => Tags.EncodedTextLen,
        _ => null,
    };

    private void ReadFields(int start, int end)
    {
        var previousTag = 0;
        var previousValue = ReadOnlySpan<char>.Empty;
        var at = start;
        while (at < end)
        {
            var fieldEnd = _wire.IndexOf(Separator, at);
            if (TagOf(_wire.AsSpan(at..fieldEnd)) is not { } tag)
            {
                Flaw ??= new Flaw(
                    SessionRejectReasons.InvalidTagNumber, null, "A field is empty, or does not start with a tag.");
                at = fieldEnd + 1;
                continue;
            }

            var valueAt = _wire.IndexOf('=', at) + 1;
            if (LengthTagOf(tag) is { } lengthTag)
            {
                var length = lengthTag == previousTag ? NumberOf(previousValue) : null;
                fieldEnd = ReadData(tag, valueAt, length, end) ?? fieldEnd;
            }

            previousTag = tag;
            previousValue = _wire.AsSpan(valueAt..fieldEnd);
            Note(tag, previousValue, valueAt);
            at = fieldEnd + 1;
        }
    }

    /// <returns>Where the data ends, or null if the length before it does not say.</returns>
    private int? ReadData(int tag, int valueAt, ulong? length, int end)
    {
        if (length < (ulong)(end - valueAt) && _wire[valueAt + (int)length] == Separator)
        {
            Mended(valueAt, (int)length).Replace(Separator, ' ');
            return valueAt + (int)length;
        }

        // QuickFIX/n reads every other data field as plain text, which needs no length.
        if (tag == Tags.XmlData)
        {
            Flaw ??= new Flaw(
                SessionRejectReasons.IncorrectDataFormat, tag, "XmlData (213) follows its length, in tag 212.");
        }

        return null;
    }

    private void Note(int tag, ReadOnlySpan<char> value, int valueAt)
    {
        switch (tag)
        {
            case Tags.MsgType:
                Type ??= value.ToString();
                break;
            case Tags.MsgSeqNum:
                Seq ??= NumberOf(value);
                break;
            case Tags.NewSeqNo:
                NewSeqNo ??= NumberOf(value);
                break;
            case Tags.PossDupFlag:
                IsPossDup = value is FixValues.Yes;
                break;
            case Tags.GapFillFlag:
                HasGapFillFlag = value is FixValues.Yes;
                break;
            case Tags.SendingTime or Tags.OrigSendingTime or Tags.OnBehalfOfSendingTime or Tags.TransactTime
                or Tags.ExpireTime or Tags.EffectiveTime:
                if (value.Length > SecondsAt && value[SecondsAt..].StartsWith("60"))
                {
                    "59".CopyTo(Mended(valueAt + SecondsAt, 2));
                }

                break;
        }
    }

    private Span<char> Mended(int start, int length)
    {
        _mended ??= _wire.ToCharArray();
        return _mended.AsSpan(start, length);
    }
}
