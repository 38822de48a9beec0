using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace Uncross.Journal;

/// <summary>Reads libpq's form of URL, which Npgsql does not. <see cref="Uri"/> cannot: the host may be absent.</summary>
internal static partial class PostgresUrl
{
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["host"] = "Host",
        ["port"] = "Port",
        ["user"] = "Username",
        ["password"] = "Password",
        ["dbname"] = "Database",
        ["passfile"] = "Passfile",
        ["options"] = "Options",
        ["application_name"] = "Application Name",
        ["connect_timeout"] = "Timeout",
        ["sslmode"] = "SSL Mode",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslrootcert"] = "Root Certificate",
        ["gssencmode"] = "GSS Encryption Mode",
    };

    public static bool Matches(string location) =>
        location.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase)
            || location.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="JournalRefusedException">
    /// The URL is malformed. The message does not repeat it, as it may hold a password.
    /// </exception>
    public static NpgsqlConnectionStringBuilder Read(string url)
    {
        var match = Shape().Match(url);
        if (!match.Success)
        {
            throw new JournalRefusedException("The PostgreSQL URL is malformed. Its form is postgres://USER:PASSWORD@HOST:PORT/DATABASE.");
        }

        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = "localhost",
            ApplicationName = "uncross",
            Timeout = 5,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        foreach (var part in match.Groups.Values.Where(group => group.Length > 0 && Keywords.ContainsKey(group.Name)))
        {
            Set(settings, part.Name, part.Name == "host" ? part.Value.Trim('[', ']') : part.Value);
        }

        foreach (var pair in match.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('=', 2)))
        {
            Set(settings, pair[0], pair.ElementAtOrDefault(1) ?? "");
        }

        return settings;
    }

    public static string WithoutPassword(NpgsqlConnectionStringBuilder settings) =>
        string.Create(CultureInfo.InvariantCulture, $"postgres://{settings.Host}:{settings.Port}/{settings.Database}");

    private static void Set(NpgsqlConnectionStringBuilder settings, string name, string value)
    {
        if (!Keywords.TryGetValue(name, out var keyword))
        {
            throw new JournalRefusedException(
                $"The PostgreSQL URL has an unknown parameter. These are taken: {string.Join(", ", Keywords.Keys)}.");
        }

        try
        {
            settings[keyword] = name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : Uri.UnescapeDataString(value);
        }
        catch (ArgumentException error)
        {
            throw new JournalRefusedException($"The PostgreSQL URL has a wrong value for '{name}'.", error);
        }
    }

    [GeneratedRegex(@"^\w+://((?<user>[^:@/]*)(:(?<password>[^/]*))?@)?"
        + @"(?<host>\[[^\]]+\]|[^:/?@]*)(:(?<port>\d{1,5}))?(/(?<dbname>[^?@]*))?(\?(?<query>.*))?$")]
    private static partial Regex Shape();
}
