using System.Reflection;
using Google.Protobuf.Reflection;

namespace Uncross.Journal.Generator;

/// <summary><c>journal.proto</c> matched with the market's types. It is complete only if there are no errors.</summary>
internal sealed class BoundSchema
{
    public List<string> Errors { get; } = [];

    public List<Type> Enums { get; } = [];

    /// <summary>The messages whose code is generated.</summary>
    public List<BoundMessage> Messages { get; } = [];

    public List<DescriptorProto> HandWrittenMessages { get; } = [];

    public List<BoundCase> Commands { get; } = [];

    public List<BoundCase> Events { get; } = [];
}

/// <summary>A command or an event, with its field number in the <c>oneof</c> that lists them all.</summary>
internal sealed record BoundCase(int Number, Type Type);

/// <param name="Fields">They are in the order of their numbers, which is the order in which they are written.</param>
internal sealed record BoundMessage(Type Type, IReadOnlyList<BoundField> Fields);

/// <param name="IsNegated">The field is a flag named <c>no_x</c>, and holds the opposite of the property X.</param>
internal sealed record BoundField(int Number, StoredProperty Property, Conversion Conversion, bool IsNegated);

/// <summary>A property that is part of a value's state, as against one that is computed from the others.</summary>
/// <param name="Type">The property's type, without its question mark if it <paramref name="IsNullable"/>.</param>
/// <param name="Parameter">The constructor's parameter that sets the property, or null if an initializer must.</param>
internal sealed record StoredProperty(string Name, Type Type, bool IsNullable, ParameterInfo? Parameter);
