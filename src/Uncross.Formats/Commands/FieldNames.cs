using System.Text;

namespace Uncross.Formats;

/// <summary>Finds the field that a JSON property or a CSV column names.</summary>
internal static class FieldNames
{
    // Few names share a length, so this finds an exact name faster than hashing it would.
    private static readonly Field[][] ByLength = GroupByLength();

    private static readonly Dictionary<string, Field> ByFoldedName =
        Field.All.ToDictionary(field => Spelling.Fold(field.Name));

    // Other systems' names, which are too far from ours for spelling to suggest them.
    private static readonly Dictionary<string, Field> OtherSystemsNames = new()
    {
        ["quantity"] = Field.Qty,
        ["size"] = Field.Qty,
        ["shares"] = Field.Qty,
        ["ticker"] = Field.Symbol,
        ["limit"] = Field.Price,
        ["limitprice"] = Field.Price,
        ["stopprice"] = Field.Stop,
        ["timeinforce"] = Field.Tif,
        ["orderid"] = Field.Id,
        ["timestamp"] = Field.Time,
        ["prevclose"] = Field.PreviousClose,
    };

    public static IEnumerable<string> All => Field.All.Select(known => known.Name);

    /// <summary>Takes the name in any letter case or spacing.</summary>
    public static Field? Find(string name) => ByFoldedName.GetValueOrDefault(Spelling.Fold(name));

    /// <inheritdoc cref="Find(string)"/>
    public static Field? Find(ReadOnlySpan<byte> name) => FindExact(name) ?? Find(Encoding.UTF8.GetString(name));

    private static Field? FindExact(ReadOnlySpan<byte> name)
    {
        if (name.Length >= ByLength.Length)
        {
            return null;
        }

        foreach (var field in ByLength[name.Length])
        {
            if (field.Utf8Name[0] == name[0] && name.SequenceEqual(field.Utf8Name))
            {
                return field;
            }
        }

        return null;
    }

    public static BadLineException Unknown(string name)
    {
        var meant = OtherSystemsNames.GetValueOrDefault(Spelling.Fold(name))?.Name ?? name;
        return new BadLineException(Spelling.Printable(name), "unknown field" + Spelling.Suggest(meant, All));
    }

    private static Field[][] GroupByLength()
    {
        var groups = new Field[Field.All.Max(field => field.Utf8Name.Length) + 1][];
        for (var length = 0; length < groups.Length; length++)
        {
            groups[length] = [.. Field.All.Where(field => field.Utf8Name.Length == length)];
        }

        return groups;
    }
}
