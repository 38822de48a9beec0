using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Uncross.Members;

/// <summary>
/// The text of a row of sent messages. It has a line for each, with its number, a space and the message. Where a
/// message could not stand on a line, and in journal format 1, the row is a JSON object instead.
/// </summary>
internal static class SentRows
{
    public static string Write(ReadOnlySpan<KeyValuePair<long, string>> messages)
    {
        var row = new StringBuilder();
        foreach (var (number, message) in messages)
        {
            // PostgreSQL's text cannot hold a zero.
            if (message.AsSpan().ContainsAny('\n', '\0'))
            {
                return JsonSerializer.Serialize(messages.ToArray().ToDictionary());
            }

            row.Append(number).Append(' ').Append(message).Append('\n');
        }

        return row.ToString();
    }

    public static SortedDictionary<long, string> Read(string row) => row.StartsWith('{')
        ? JsonSerializer.Deserialize<SortedDictionary<long, string>>(row)!
        : new(row.Split('\n')[..^1]
            .Select(line => line.Split(' ', 2))
            .ToDictionary(parts => long.Parse(parts[0], CultureInfo.InvariantCulture), parts => parts[1]));
}
