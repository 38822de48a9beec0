using System.Reflection;

namespace Uncross.Journal.Generator;

/// <summary>Finds the properties that the journal must store to build an equal value again.</summary>
internal static class StoredProperties
{
    private const BindingFlags AnyAccess = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>Those that the constructor takes or that have a setter. Private ones only serve the others.</summary>
    public static IEnumerable<StoredProperty> Of(Type type)
    {
        var constructor = type.GetConstructors().MaxBy(candidate => candidate.GetParameters().Length);
        var parameters = constructor?.GetParameters() ?? [];
        foreach (var property in type.GetProperties(AnyAccess))
        {
            var parameter = parameters.FirstOrDefault(candidate => Sets(candidate, property));
            var isStored = parameter is not null || property.CanWrite;
            if (isStored && property.GetMethod is { IsPrivate: false })
            {
                var plainType = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
                yield return new StoredProperty(property.Name, plainType, IsNullable(property), parameter);
            }
        }
    }

    private static bool Sets(ParameterInfo parameter, PropertyInfo property) =>
        string.Equals(parameter.Name, property.Name, StringComparison.OrdinalIgnoreCase);

    private static bool IsNullable(PropertyInfo property) =>
        new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
}
