using System.Reflection;

namespace Uncross.Formats.Tests;

/// <summary>
/// A command or event with one property changed, and that property's path, such as Trade.Buyer.Order.
/// </summary>
internal sealed record Variation(string Path, object Value);

/// <summary>Changes each property of a command or event in turn, so that a test can see if any is lost.</summary>
internal static class Variations
{
    private static readonly MethodInfo Clone =
        typeof(object).GetMethod("MemberwiseClone", BindingFlags.Instance | BindingFlags.NonPublic)!;

    /// <summary>Values for the types that are not taken apart any further.</summary>
    private static readonly Dictionary<Type, object[]> Samples = new()
    {
        [typeof(bool)] = [true, false],
        [typeof(int)] = [1, 2],
        [typeof(long)] = [1L, 2L],
        [typeof(string)] = ["A", "B"],
        [typeof(DateOnly)] = [new DateOnly(2018, 3, 1), new DateOnly(2018, 3, 2)],
        [typeof(TimeOfDay)] = [TimeOfDay.At(11, 0), TimeOfDay.At(12, 0)],
        [typeof(Price)] = [Price.Of(3), Price.Of(4)],
        [typeof(Percent)] = [Percent.Of(3), Percent.Of(4)],
        [typeof(Symbol)] = [new Symbol("A"), new Symbol("B")],
        [typeof(OrderKey)] = [new OrderKey("A", "a"), new OrderKey("B", "b")],
        [typeof(RuleSettings)] = [RuleSettings.Default, RuleSettings.Default with { MinCrossQty = 7 }],
    };

    public static IEnumerable<Variation> Of(object original) => Of(original, original.GetType().Name);

    private static IEnumerable<Variation> Of(object original, string path)
    {
        foreach (var property in original.GetType().GetProperties().Where(property => property.CanWrite))
        {
            foreach (var variation in ValuesFor(property, property.GetValue(original), $"{path}.{property.Name}"))
            {
                var changed = Clone.Invoke(original, null)!;
                property.SetValue(changed, variation.Value);
                yield return variation with { Value = changed };
            }
        }
    }

    private static IEnumerable<Variation> ValuesFor(PropertyInfo property, object? current, string path)
    {
        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        var samples = type.IsEnum ? Enum.GetValues(type).Cast<object>() : Samples.GetValueOrDefault(type);
        if (samples is not null)
        {
            return samples.Where(sample => !sample.Equals(current)).Select(sample => new Variation(path, sample));
        }

        var parts = Of(current ?? Activator.CreateInstance(type)!, path).ToList();
        Assert.True(parts.Count > 0, $"Add two values of {type.Name} to Variations.Samples, for {path}.");
        return parts;
    }
}
