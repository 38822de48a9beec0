using System.Text.RegularExpressions;
using Npgsql;

namespace Uncross.Journal;

/// <summary>The values of libpq's <c>target_session_attrs</c>.</summary>
internal enum WantedServer : byte
{
    Any,
    Primary,
    Standby,
    PreferStandby,
}

/// <summary>
/// Reads libpq's form of URL, which Npgsql does not. <see cref="Uri"/> cannot: there may be no host, or several.
/// </summary>
/// <param name="Servers">The settings for each host, in the URL's order.</param>
internal sealed partial record PostgresUrl(IReadOnlyList<NpgsqlConnectionStringBuilder> Servers, WantedServer Wanted)
{
    private const string TargetParameter = "target_session_attrs";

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

    public string WithoutPassword => $"postgres://{string.Join(',', Servers.Select(AddressOf))}/{Servers[0].Database}";

    public static bool Matches(string location) =>
        location.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase)
            || location.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase);

    public static string AddressOf(NpgsqlConnectionStringBuilder server) => $"{server.Host}:{server.Port}";

    /// <summary>The settings for the URL's first host.</summary>
    public static NpgsqlConnectionStringBuilder Read(string url) => Parse(url).Servers[0];

    /// <exception cref="JournalRefusedException">
    /// The URL is malformed. The message does not repeat it, as it may hold a password.
    /// </exception>
    public static PostgresUrl Parse(string url)
    {
        var parameters = ParametersOf(url);
        var wanted = parameters.Remove(TargetParameter, out var target) ? ReadTarget(target) : WantedServer.Any;
        var hosts = parameters["host"].Split(',');
        var ports = parameters["port"].Split(',');
        if (ports.Length != 1 && ports.Length != hosts.Length)
        {
            throw new JournalRefusedException($"The PostgreSQL URL has {ports.Length} ports for {hosts.Length} hosts.");
        }

        var servers = new List<NpgsqlConnectionStringBuilder>();
        foreach (var (index, host) in hosts.Index())
        {
            parameters["host"] = host;
            parameters["port"] = ports[ports.Length == 1 ? 0 : index];
            servers.Add(SettingsFrom(parameters));
        }

        return new PostgresUrl(servers, wanted);
    }

    private static Dictionary<string, string> ParametersOf(string url)
    {
        var match = Shape().Match(url);
        if (!match.Success)
        {
            throw new JournalRefusedException(
                "The PostgreSQL URL is malformed. Its form is postgres://USER:PASSWORD@HOST:PORT/DATABASE.");
        }

        var parameters = match.Groups.Values
            .Where(part => part.Length > 0 && part.Name is "user" or "password" or "dbname")
            .ToDictionary(part => part.Name, part => Uri.UnescapeDataString(part.Value));
        var hosts = match.Groups["host"].Captures.Select(host => host.Value.Trim('[', ']'));
        parameters["host"] = Uri.UnescapeDataString(string.Join(',', hosts));
        parameters["port"] = string.Join(',', match.Groups["port"].Captures.Select(port => port.Value.TrimStart(':')));
        foreach (var pair in match.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var nameAndValue = pair.Split('=', 2);
            parameters[nameAndValue[0]] = Uri.UnescapeDataString(nameAndValue.ElementAtOrDefault(1) ?? "");
        }

        return parameters;
    }

    private static WantedServer ReadTarget(string value) => value switch
    {
        "any" => WantedServer.Any,
        "read-write" or "primary" => WantedServer.Primary,
        "read-only" or "standby" => WantedServer.Standby,
        "prefer-standby" => WantedServer.PreferStandby,
        _ => throw WrongValue(TargetParameter),
    };

    private static NpgsqlConnectionStringBuilder SettingsFrom(Dictionary<string, string> parameters)
    {
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = "localhost",
            ApplicationName = "uncross",
            Timeout = 3,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        foreach (var (name, value) in parameters)
        {
            if (value.Length > 0 || name is not ("host" or "port"))
            {
                Set(settings, name, value);
            }
        }

        return settings;
    }

    private static void Set(NpgsqlConnectionStringBuilder settings, string name, string value)
    {
        if (!Keywords.TryGetValue(name, out var keyword))
        {
            var known = string.Join(", ", Keywords.Keys.Append(TargetParameter));
            throw new JournalRefusedException(
                $"The PostgreSQL URL has an unknown parameter. These are taken: {known}.");
        }

        try
        {
            settings[keyword] = name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
        }
        catch (ArgumentException error)
        {
            throw WrongValue(name, error);
        }
    }

    private static JournalRefusedException WrongValue(string name, Exception? cause = null) =>
        new($"The PostgreSQL URL has a wrong value for '{name}'.", cause);

    [GeneratedRegex(
        """
        ^\w+://((?<user>[^:@/]*)(:(?<password>[^/]*))?@)?
        (?<host>\[[^\]]+\]|[^:/?@,]*)(?<port>(:\d{1,5})?)
        (,(?<host>\[[^\]]+\]|[^:/?@,]*)(?<port>(:\d{1,5})?))*
        (/(?<dbname>[^?@]*))?(\?(?<query>.*))?$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Shape();
}
