using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;

namespace Uncross.Journal;

/// <summary>
/// Hands Akka a record's sealed bytes. The id and the manifest are stored in every row, so they never change.
/// </summary>
public sealed class RecordSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public const int Id = 7401;

    internal const string RecordManifest = "record/1";

    public override int Identifier => Id;

    public override string Manifest(object o) => RecordManifest;

    public override byte[] ToBinary(object obj) => ((JournalRecord)obj).Bytes;

    public override object FromBinary(byte[] bytes, string manifest) =>
        manifest == RecordManifest
            ? JournalRecord.Open(bytes)
            : throw new SerializationException($"'{manifest}' is no record of this release.");
}
