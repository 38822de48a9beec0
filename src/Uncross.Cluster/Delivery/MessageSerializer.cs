using System.Collections.Frozen;
using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Uncross.Cluster;

/// <summary>Carries the messages of messages.proto between nodes, under their schema names.</summary>
internal sealed class MessageSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private static readonly FrozenDictionary<string, MessageDescriptor> Known =
        MessagesReflection.Descriptor.MessageTypes.Append(StreamHead.Descriptor)
            .ToFrozenDictionary(message => message.Name);

    public static IEnumerable<Type> Types => Known.Values.Select(message => message.ClrType);

    public override int Identifier => 7402;

    public override string Manifest(object o) => ((IMessage)o).Descriptor.Name;

    public override byte[] ToBinary(object obj) => ((IMessage)obj).ToByteArray();

    // Remoting drops a message that fails with this exception, and keeps the connection.
    public override object FromBinary(byte[] bytes, string manifest) =>
        Known.TryGetValue(manifest, out var message)
            ? message.Parser.ParseFrom(bytes)
            : throw new SerializationException($"Unknown message '{manifest}'.");
}
