using System.Globalization;
using QuickFix;

namespace Uncross.Fix;

/// <summary>
/// Reads and writes fields as text, with one character for each byte. Everything that we send passes through
/// <see cref="Put(FieldMap, int, string?)"/> or <see cref="Echo"/>.
/// </summary>
internal static class Fields
{
    public const string Version = "FIX.4.2";

    public static Message NewMessage(string type)
    {
        var message = new Message();
        message.Header.Put(Tags.MsgType, type);
        return message;
    }

    public static string Type(this Message message) => message.Header.GetString(Tags.MsgType);

    public static string? Find(this FieldMap fields, int tag) => fields.IsSetField(tag) ? fields.GetString(tag) : null;

    /// <summary>Each entry of the repeating group that the tag counts.</summary>
    public static List<Group> Groups(this FieldMap fields, int countTag) =>
        [.. Enumerable.Range(1, fields.GroupCount(countTag)).Select(number => fields.GetGroup(number, countTag))];

    public static bool IsYes(this FieldMap fields, int tag) => fields.Find(tag) == FixValues.Yes;

    /// <summary>Escapes what FIX cannot carry, which an id that came over HTTP may hold.</summary>
    public static void Put(this FieldMap fields, int tag, string? value)
    {
        var isPlain = value is null || !value.AsSpan().ContainsAnyExceptInRange(' ', '~');
        fields.Echo(tag, isPlain ? value : string.Concat(value!.Select(Carried)));
    }

    /// <summary>
    /// Writes a value from one of the member's own fields, which cannot hold a separator, as it came.
    /// </summary>
    public static void Echo(this FieldMap fields, int tag, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            fields.SetField(new QuickFix.Fields.StringField(tag, value));
        }
    }

    public static void Put(this FieldMap fields, int tag, long value) =>
        fields.Put(tag, value.ToString(CultureInfo.InvariantCulture));

    public static void Put(this FieldMap fields, int tag, Price? value) => fields.Put(tag, value?.ToString());

    public static void Put(this FieldMap fields, int tag, Moment value)
    {
        var utc = EasternTime.InstantOf(value.Date, value.Time);
        fields.Put(tag, utc.ToString("yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture));
    }

    /// <summary>A byte above ASCII counts as printable, since it may be part of a character in UTF-8.</summary>
    public static bool IsPrintable(char character) => character is (>= ' ' and <= '~') or (>= '\x80' and <= '\xff');

    private static string Carried(char character) =>
        IsPrintable(character) ? $"{character}" : Latin1Text.Escape($"{character}");
}
