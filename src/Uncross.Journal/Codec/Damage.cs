namespace Uncross.Journal;

/// <summary>The errors for bytes that cannot be read. Building them here keeps the decoders' own code short.</summary>
internal static class Damage
{
    public static InvalidDataException Because(string cause) => new($"The record is damaged: {cause}.");

    public static InvalidDataException InField(int field, string fault) => Because($"field {field} {fault}");

    public static InvalidDataException Missing(int field) => InField(field, "is missing");

    public static InvalidDataException UnknownKind(string noun, long kind) => Because($"{noun} {kind} is unknown");

    public static InvalidDataException NotAMember(long number, string enumName) =>
        Because($"{number} is no {enumName}");
}
