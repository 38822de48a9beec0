namespace Uncross.Formats;

/// <summary>True and false, as people and spreadsheets write them.</summary>
internal static class TypedFlags
{
    /// <summary>Null if the text is neither.</summary>
    public static bool? Read(string text) => text.Trim().ToUpperInvariant() switch
    {
        "TRUE" or "T" or "YES" or "Y" or "1" => true,
        "FALSE" or "F" or "NO" or "N" or "0" => false,
        _ => null,
    };
}
