namespace Uncross.Journal;

/// <summary>The lowest three bits of a field's tag, which say how long the field is. The rest are its number.</summary>
internal enum WireType
{
    Varint = 0,
    Fixed64 = 1,

    /// <summary>A length and that many bytes: a message or a text.</summary>
    Nested = 2,
    Fixed32 = 5,
}
