using System.Globalization;
using System.Text;
using QuickFix;

namespace Uncross.Fix;

/// <summary>The tags that FIX 4.2 lacks. They are numbered as Cboe numbers them.</summary>
internal static class CboeTags
{
    public const int PreventMatch = 7928;
    public const int RoutingInst = 9303;
    public const int DisplayIndicator = 9479;
    public const int MaxRemovePct = 9618;
    public const int CorrectedPrice = 9620;
    public const int DiscretionAmount = 9622;
}

/// <summary>Reads and writes fields as text. Everything that we send passes through <see cref="Put(FieldMap, int, string?)"/>.</summary>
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
    public static bool IsOfType(string message, string type) => message.Contains($"\u000135={type}\u0001", StringComparison.Ordinal);

    public static string? Find(this FieldMap fields, int tag) => fields.IsSetField(tag) ? fields.GetString(tag) : null;

    public static void Put(this FieldMap fields, int tag, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            fields.SetField(new QuickFix.Fields.StringField(tag, Escaped(value)));
        }
    }

    public static void Put(this FieldMap fields, int tag, long value) => fields.Put(tag, value.ToString(CultureInfo.InvariantCulture));

    public static void Put(this FieldMap fields, int tag, Price? value) => fields.Put(tag, value?.ToString());

    public static void Put(this FieldMap fields, int tag, Moment value) =>
        fields.Put(tag, EasternTime.InstantOf(value.Date, value.Time).ToString("yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture));

    /// <summary>
    /// Ids that came over HTTP may hold anything, the field separator included. What FIX cannot carry becomes <c>\u0001</c>.
    /// </summary>
    public static string Escaped(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var escaped = new StringBuilder();
        foreach (var c in text)
        {
            _ = char.IsControl(c) || c > byte.MaxValue
                ? escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}")
                : escaped.Append(c);
        }

        return escaped.ToString();
    }
}
