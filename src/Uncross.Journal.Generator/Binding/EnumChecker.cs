using System.Globalization;
using Google.Protobuf.Reflection;

namespace Uncross.Journal.Generator;

/// <summary>An enum is stored as its C# number, so the schema must have the same members and numbers.</summary>
internal static class EnumChecker
{
    public static void Check(EnumDescriptorProto declared, Type type, List<string> errors)
    {
        var unmatched = declared.Value.ToDictionary(value => value.Name, value => value.Number);
        foreach (var member in Enum.GetNames(type))
        {
            var name = ProtoSyntax.EnumValue(type.Name, member);
            var number = Convert.ToInt32(Enum.Parse(type, member), CultureInfo.InvariantCulture);
            if (!unmatched.Remove(name, out var declaredNumber))
            {
                errors.Add($"{type.Name}.{member} has no value. Add '{name} = {number};' to enum {type.Name}.");
            }
            else if (declaredNumber != number)
            {
                errors.Add($"{type.Name}.{member} is {number}, but {name} is {declaredNumber}. "
                    + "Make them the same. A number that has been released never changes.");
            }
        }

        foreach (var (name, number) in unmatched)
        {
            // Protocol Buffers wants a zero in every enum, even where the market has none.
            var isPlaceholder = number == 0 && name == ProtoSyntax.EnumValue(type.Name, "Unspecified");
            if (!isPlaceholder)
            {
                errors.Add($"{name} has no member. Add one with the number {number} to the C# enum {type.Name}.");
            }
        }
    }
}
