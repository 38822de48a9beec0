using System.Text.Json;
using Google.Protobuf.Reflection;

namespace Uncross.Journal.Generator;

/// <summary>How names and declarations are spelled in a <c>.proto</c> file.</summary>
internal static class ProtoSyntax
{
    public static string SnakeCase(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    public static string PascalCase(string name)
    {
        var words = name.Split('_', StringSplitOptions.RemoveEmptyEntries);
        return string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
    }

    /// <summary>For example <c>TIME_IN_FORCE_DAY</c>, because all the enums of a file share one scope.</summary>
    public static string EnumValue(string enumName, string member) =>
        $"{SnakeCase(enumName)}_{SnakeCase(member)}".ToUpperInvariant();

    /// <summary>Whether the field is in a declared <c>oneof</c>. Each optional field has a hidden one.</summary>
    public static bool IsCase(this FieldDescriptorProto field) => field.HasOneofIndex && !field.Proto3Optional;

    /// <summary>All that stands before the field's name, such as <c>optional int32</c>.</summary>
    public static string DeclaredType(this FieldDescriptorProto field)
    {
        var type = field.HasTypeName ? field.TypeName.Split('.')[^1] : field.Type.ToString().ToLowerInvariant();
        if (field.Label == FieldDescriptorProto.Types.Label.Repeated)
        {
            return $"repeated {type}";
        }

        return field.Proto3Optional ? $"optional {type}" : type;
    }

    /// <summary>The first number above all that the message uses or has reserved.</summary>
    public static int NextNumber(this DescriptorProto message)
    {
        var afterFields = message.Field.Select(field => field.Number + 1);
        var afterReserved = message.ReservedRange.Select(range => range.End);
        return afterFields.Concat(afterReserved).DefaultIfEmpty(1).Max();
    }
}
