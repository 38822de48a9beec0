using System.Buffers.Binary;

namespace Uncross.Pitch;

/// <summary>
/// Writes each block as a UDP multicast packet in a nanosecond pcap file, as a capture of Cboe's own feed has it.
/// </summary>
internal sealed class PcapWriter
{
    private const int EthernetLength = 14;
    private const int IpLength = 20;
    private const int UdpLength = 8;
    private const int IpLengthOffset = 2;
    private const int IpChecksumOffset = 10;
    private const int FirstPort = 30_000;
    private const int PortOffset = EthernetLength + IpLength + 2;
    private const int UdpLengthOffset = EthernetLength + IpLength + 4;

    private readonly Stream _output;

    public PcapWriter(Stream output)
    {
        _output = output;
        output.Write(FileHeader);
    }

    // The file is in pcap version 2.4, and holds Ethernet packets of up to 65,535 bytes.
    private static ReadOnlySpan<byte> FileHeader =>
        [0x4D, 0x3C, 0xB2, 0xA1, 2, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xFF, 0xFF, 0, 0, 1, 0, 0, 0];

    // These are the Ethernet, IP and UDP headers of a packet from 192.0.2.1 to 233.252.0.1, port 30000 + unit.
    // Both addresses are reserved for documentation.
    private static ReadOnlySpan<byte> Headers =>
    [
        0x01, 0x00, 0x5E, 0x7C, 0x00, 0x01, 0x02, 0, 0, 0, 0, 1, 0x08, 0x00,
        0x45, 0, 0, 0, 0, 0, 0x40, 0, 1, 17, 0, 0, 192, 0, 2, 1, 233, 252, 0, 1,
        0x75, 0x31, 0x75, 0x31, 0, 0, 0, 0,
    ];

    public void Write(Moment at, ReadOnlySpan<byte> block)
    {
        Span<byte> record = stackalloc byte[16];
        var seconds = Math.Clamp(EasternTime.InstantOf(at.Date, at.Time).ToUnixTimeSeconds(), 0, uint.MaxValue);
        var nanoseconds = at.Time.Nanoseconds % TimeOfDay.NanosecondsPerSecond;
        BinaryPrimitives.WriteUInt32LittleEndian(record, (uint)seconds);
        BinaryPrimitives.WriteUInt32LittleEndian(record[4..], (uint)nanoseconds);
        BinaryPrimitives.WriteInt32LittleEndian(record[8..], Headers.Length + block.Length);
        BinaryPrimitives.WriteInt32LittleEndian(record[12..], Headers.Length + block.Length);

        Span<byte> headers = stackalloc byte[Headers.Length];
        Headers.CopyTo(headers);
        var ip = headers.Slice(EthernetLength, IpLength);
        BinaryPrimitives.WriteUInt16BigEndian(ip[IpLengthOffset..], (ushort)(IpLength + UdpLength + block.Length));
        BinaryPrimitives.WriteUInt16BigEndian(ip[IpChecksumOffset..], Checksum(ip));
        BinaryPrimitives.WriteUInt16BigEndian(
            headers[PortOffset..], (ushort)(FirstPort + block[PitchCodec.UnitOffset]));
        BinaryPrimitives.WriteUInt16BigEndian(headers[UdpLengthOffset..], (ushort)(UdpLength + block.Length));

        _output.Write(record);
        _output.Write(headers);
        _output.Write(block);
    }

    private static ushort Checksum(ReadOnlySpan<byte> header)
    {
        var sum = 0;
        for (var i = 0; i < header.Length; i += 2)
        {
            sum += BinaryPrimitives.ReadUInt16BigEndian(header[i..]);
            sum = (sum & 0xFFFF) + (sum >> 16);
        }

        return (ushort)(sum ^ 0xFFFF);
    }
}
