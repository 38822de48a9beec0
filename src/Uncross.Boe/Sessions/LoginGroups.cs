namespace Uncross.Boe;

/// <summary>A login that gets any status but accepted.</summary>
internal sealed class LoginRefusedException(char status, string text) : Exception(text)
{
    public char Status => status;
}

/// <summary>What a login asks for: where each unit's replay starts, and the optional fields of each report.</summary>
internal sealed class LoginGroups
{
    private const byte UnitSequencesGroup = 0x80;
    private const byte ReturnBitsGroup = 0x81;
    private const int GroupPrefixLength = 3;

    // The return bits that a login may set, from the first byte. Beyond the equities specification's, they have the
    // option fields and the few bits that Cboe's own example and capture set.
    private static readonly Dictionary<MessageType, byte[]> AllowedBits = new()
    {
        [MessageType.OrderAcknowledgment] = Hex("FF 43 FF 0F FF 19 01 7E 26 08 00 88 1F 00 00 00 00 48 48"),
        [MessageType.OrderRejected] = Hex("FF 43 FF 0F 00 19 00 7E 26 08 00 80 00 00 00 00 00 04 00"),
        [MessageType.OrderModified] = Hex("FF 03 FF 0F FF 19 00 7E 26 08 00 88 1F 00 00 00 00 48 00"),
        [MessageType.OrderRestated] = Hex("FF 43 FF 0F FF 19 00 7E 26 08 00 88 1F 00 00 00 00 00 60"),
        [MessageType.OrderCancelled] = Hex("7F 43 FF 0F FF 19 00 7E 26 08 00 88 1F 00 00 00 00 0C 00"),
        [MessageType.CancelRejected] = Hex("7F 43 00 0F 00 00 00 06"),
        [MessageType.OrderExecution] = Hex("FF C3 FF 0F 40 1C 01 7F E7 2F 00 88 1F 00 00 00 00 48 00"),
        [MessageType.TradeCancelOrCorrect] = Hex("00 43 00 2F 00 00 01"),
        [MessageType.PurgeRejected] = Hex("00 00 00 00 00 00 00 00 00 00 00 00 00 00 08"),
    };

    private readonly Dictionary<MessageType, byte[]> _returnBits = [];

    /// <param name="groups">Their count, and then the groups.</param>
    /// <exception cref="LoginRefusedException">They are malformed, or ask for a field that is not allowed.</exception>
    public LoginGroups(ReadOnlySpan<byte> groups)
    {
        var reader = new ByteReader(groups);
        for (var count = reader.Byte(); count > 0; count--)
        {
            var length = reader.UInt16();
            var kind = reader.Byte();
            var group = new ByteReader(reader.Take(length - GroupPrefixLength));
            ThrowIfMalformed(reader.HasRunOut, "A group's length is wrong.");
            Read(kind, ref group);
        }

        ThrowIfMalformed(!reader.IsAtEnd, "The groups do not end where the message does.");
    }

    /// <summary>
    /// The last number that the member has had, in each unit that it lists. Null if it has no such group.
    /// </summary>
    public List<UnitSequence>? Received { get; private set; }

    public bool SkipsUnlisted { get; private set; }

    public ReadOnlySpan<byte> ReturnBitsOf(MessageType type) => _returnBits.GetValueOrDefault(type);

    private static byte[] Hex(string bytes) => Convert.FromHexString(bytes.Replace(" ", "", StringComparison.Ordinal));

    private static void ThrowIfMalformed(bool isWrong, string text)
    {
        if (isWrong)
        {
            throw new LoginRefusedException(LoginStatus.Malformed, text);
        }
    }

    private static void CheckBits(MessageType type, byte[] bits)
    {
        var allowed = AllowedBits.GetValueOrDefault(type, []);
        foreach (var (at, asked) in bits.Index())
        {
            var wrong = asked & ~allowed.ElementAtOrDefault(at);
            if (wrong != 0)
            {
                var lowest = 1 << int.TrailingZeroCount(wrong);
                throw new LoginRefusedException(
                    LoginStatus.BitNotAllowed, $"Type 0x{(byte)type:X2} may not return byte {at + 1}, bit {lowest}.");
            }
        }
    }

    private void Read(byte kind, ref ByteReader group)
    {
        ThrowIfMalformed(kind is not (UnitSequencesGroup or ReturnBitsGroup), $"No group has the type 0x{kind:X2}.");
        if (kind == UnitSequencesGroup)
        {
            ThrowIfMalformed(Received is not null, "There are two groups of unit sequences.");
            SkipsUnlisted = group.Byte() == 1;
            Received = LoginMessages.ReadUnits(ref group);
            ThrowIfMalformed(!group.IsAtEnd, "The group of unit sequences has the wrong length.");
            ThrowIfMalformed(
                Received.DistinctBy(claim => claim.Unit).Count() < Received.Count, "A unit is listed twice.");
            return;
        }

        var type = (MessageType)group.Byte();
        var bits = group.Take(group.Byte()).ToArray();
        ThrowIfMalformed(!group.IsAtEnd, "A group of return bitfields has the wrong length.");
        ThrowIfMalformed(!_returnBits.TryAdd(type, bits), $"Type 0x{(byte)type:X2} has two groups.");
        CheckBits(type, bits);
    }
}
