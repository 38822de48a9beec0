namespace Uncross.Formats;

/// <summary>
/// A short cut for the JSON that programs write: a flat object of unescaped strings and plain numbers. It is twice as fast
/// as the full parser, and gives up on anything else, so that the full parser alone decides what is valid.
/// </summary>
public static class PlainJsonRow
{
    public static bool TryFill(Row row, ReadOnlySpan<byte> json)
    {
        if (json is not [(byte)'{', .., (byte)'}'] || json.Contains((byte)'\\') || json.ContainsAnyInRange((byte)0, (byte)0x1F))
        {
            return false;
        }

        row.Load(json);
        for (var at = 0; at < json.Length - 1;)
        {
            var name = AfterSpace(json, at + 1);
            var nameEnd = EndOfString(json, name);
            if (nameEnd < 0 || json[nameEnd + 1] != ':' || !Keywords<Field>.TryReadExact(json[(name + 1)..nameEnd], out var field))
            {
                return false;
            }

            var value = AfterSpace(json, nameEnd + 2);
            var isNumber = json[value] != '"';
            var end = isNumber ? EndOfNumber(json, value) : EndOfString(json, value);
            at = isNumber ? end : end + 1;
            if (end < 0 || (json[at] != ',' && at != json.Length - 1))
            {
                return false;
            }

            row.Mark(field, isNumber ? value : value + 1, end, isNumber);
        }

        return true;
    }

    private static int AfterSpace(ReadOnlySpan<byte> json, int at) => json[at] == ' ' ? at + 1 : at;

    private static int EndOfString(ReadOnlySpan<byte> json, int start) =>
        json[start] == '"' && json[(start + 1)..].IndexOf((byte)'"') is >= 0 and var length ? start + 1 + length : -1;

    private static int EndOfNumber(ReadOnlySpan<byte> json, int start)
    {
        var whole = json[start] == '0' ? start + 1 : EndOfDigits(json, start);
        return whole >= 0 && json[whole] == '.' ? EndOfDigits(json, whole + 1) : whole;
    }

    private static int EndOfDigits(ReadOnlySpan<byte> json, int start)
    {
        var end = start;
        while (char.IsAsciiDigit((char)json[end]))
        {
            end++;
        }

        return end > start ? end : -1;
    }
}
