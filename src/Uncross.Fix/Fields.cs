using System.Globalization;
using QuickFix;

namespace Uncross.Fix;

/// <summary>
/// Reads and writes fields as text. Everything that we send passes through <see cref="Put(FieldMap, int, string?)"/>.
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

    /// <summary>Tells the type of a message that has not been parsed.</summary>
    public static bool IsOfType(string message, string type) =>
        message.Contains($"\u000135={type}\u0001", StringComparison.Ordinal);

    public static string? Find(this FieldMap fields, int tag) => fields.IsSetField(tag) ? fields.GetString(tag) : null;

    public static bool IsYes(this FieldMap fields, int tag) => fields.Find(tag) == FixValues.Yes;

    public static void Put(this FieldMap fields, int tag, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            fields.SetField(new QuickFix.Fields.StringField(tag, Latin1Text.Escape(value)));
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
}
