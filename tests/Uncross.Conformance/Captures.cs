using System.Buffers.Binary;

namespace Uncross.Conformance;

internal static class Captures
{
    private const int FileHeader = 24;
    private const int RecordHeader = 16;
    private const int Ethernet = 14;

    /// <summary>Each message of a TCP capture whose segments hold whole ones, with the port that sent it.</summary>
    /// <param name="lengthOf">The length of the message with which the bytes start.</param>
    public static List<(int Port, byte[] Bytes)> TcpMessages(string path, Func<byte[], int> lengthOf)
    {
        var file = File.ReadAllBytes(PublicData.PathOf(path));
        var messages = new List<(int, byte[])>();
        for (var at = FileHeader; at < file.Length; at += RecordHeader + BitConverter.ToInt32(file, at + 8))
        {
            var ip = file.AsSpan(at + RecordHeader + Ethernet);
            var tcp = ip[((ip[0] & 0x0F) * 4)..BinaryPrimitives.ReadUInt16BigEndian(ip[2..])].ToArray();
            for (var rest = tcp[((tcp[12] >> 4) * 4)..]; rest.Length > 0; rest = rest[lengthOf(rest)..])
            {
                messages.Add((BinaryPrimitives.ReadUInt16BigEndian(tcp), rest[..lengthOf(rest)]));
            }
        }

        return messages;
    }
}
