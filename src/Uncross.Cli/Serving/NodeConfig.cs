using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration.Ini;

namespace Uncross.Cli;

/// <summary>
/// A node's settings as text. A flag overrides an environment variable, which overrides the file. An error says where
/// the wrong value came from.
/// </summary>
internal sealed partial class NodeConfig
{
    private static readonly string[] OtherKeys =
    [
        "cluster.address", "cluster.bind", "cluster.seeds", "cluster.certificate", "cluster.key", "cluster.authority",
        "failover.heartbeat", "failover.acceptable-pause", "failover.stable-after", "failover.removal-margin",
        "limits.command-timeout", "limits.backlog", "log.level", "log.format", "units", "feed.port-step",
        "feed.interface",
    ];

    private readonly Dictionary<string, (string Text, string Origin, string Folder)> _values = [];

    /// <summary>The settings that also have a flag of the same name.</summary>
    public static IReadOnlyList<(string Key, string ValueName, string Description)> Flags { get; } =
    [
        ("db", "DB", "The journal: an SQLite file or a postgres:// URL. The default is journals/serve.db."),
        ("symbols", "FILE",
            "'list' commands, or Cboe's listed-symbols download. Those already listed stay as they are."),
        ("rules", "RULES", "An edition of the rules, 2017 or 2026, or a file of settings and special closures."),
        ("http", "ADDR", "Where to listen, as host:port. The default is 127.0.0.1:8080."),
        ("fix", "ADDR", "Where to take FIX 4.2 order entry, as host:port."),
        ("boe", "ADDR", "Where to take Cboe's Binary Order Entry, version 2, as host:port."),
        ("pitch", "ADDR", "Where to serve the binary PITCH feed over TCP, as host:port."),
        ("feed", "ADDR", "Where to send the sequenced PITCH feed's datagrams: any UDP address."),
        ("feed-resend", "ADDR", "Where the gap proxy sends that feed's messages again."),
        ("gap-proxy", "ADDR", "Where that feed's gap proxy listens, as host:port."),
        ("spin", "ADDR", "Where its spin server listens. For several units, give an address for each, with commas."),
        ("feed-faults", "FAULTS", "In a sandbox, spoils a share of its datagrams: drop=5%,double=1%,swap=1%,seed=7."),
        ("members", "FILE", "The members, with their credentials, roles and limits. Without it the node is a sandbox."),
        ("tls-certificate", "FILE", "A PEM certificate. With it, HTTP and every other TCP port use TLS."),
        ("tls-key", "FILE", "That certificate's PEM key."),
        ("clock", "live|DATE'T'TIME",
            "Eastern time, or where a simulated clock starts. The default is the journal's clock, or live."),
        ("speed", "N", "Simulated seconds for each real one. 0 stops the clock. The default is 1."),
        ("play", "FILE", "A scenario or market data, to be played as the clock passes."),
        .. PlayedInput.Flags,
        ("scratch", "", "A throwaway journal, removed at exit. POST /v1/reset then starts the venue again."),
        ("ready-file", "FILE", "Written once the node is ready: a JSON object of the addresses in use."),
    ];

    public static IEnumerable<string> Keys => Flags.Select(flag => flag.Key).Concat(OtherKeys);

    /// <summary><c>failover.stable-after</c> is <c>UNCROSS_FAILOVER_STABLE_AFTER</c>.</summary>
    public static string VariableOf(string key) =>
        "UNCROSS_" + key.ToUpperInvariant().Replace('.', '_').Replace('-', '_');

    public static NodeConfig Read(
        string? file, Func<string, string?> variable, IReadOnlyDictionary<string, string> flags)
    {
        var config = new NodeConfig();
        if (file is not null)
        {
            config.ReadFile(file);
        }

        foreach (var key in Keys)
        {
            if (flags.TryGetValue(key, out var flag))
            {
                if (flag.Length == 0)
                {
                    throw new UsageException($"--{key}: the value is empty");
                }

                config._values[key] = (flag, $"--{key}", "");
            }
            else if (variable(VariableOf(key)) is { Length: > 0 } text)
            {
                config._values[key] = (text, VariableOf(key), "");
            }
        }

        return config;
    }

    public bool Has(string key) => _values.ContainsKey(key);

    /// <summary>Gives the setting a value, unless it has one.</summary>
    public void Suggest(string key, string text) => _values.TryAdd(key, (text, $"--{key}", ""));

    /// <param name="read">Throws a <see cref="FormatException"/> that gives the cause.</param>
    public T Get<T>(string key, Func<string, T> read, T otherwise)
    {
        try
        {
            return _values.TryGetValue(key, out var value) ? read(value.Text) : otherwise;
        }
        catch (FormatException error)
        {
            throw Wrong(key, error.Message);
        }
    }

    /// <summary>A path in a file is relative to that file. A URL is left as it is.</summary>
    public string? PathOf(string key)
    {
        if (!_values.TryGetValue(key, out var value))
        {
            return null;
        }

        var isUrl = value.Text.Contains("://", StringComparison.Ordinal);
        return isUrl ? value.Text : Path.Combine(value.Folder, value.Text);
    }

    public UsageException Wrong(string key, string cause)
    {
        var origin = _values.TryGetValue(key, out var value) ? value.Origin : $"{key} ({VariableOf(key)})";
        return new UsageException($"{origin}: {cause}");
    }

    // The INI reader knows only comments that fill a line. It would take a comment after a value as part of the value.
    [GeneratedRegex(@"(""[^""\n]*"")|[ \t][#;].*")]
    private static partial Regex QuotedOrComment();

    private void ReadFile(string file)
    {
        try
        {
            using var input = InputFile.Open(file);
            var withoutComments = QuotedOrComment().Replace(input.ReadSmallText(), "$1");
            using var text = new MemoryStream(Encoding.UTF8.GetBytes(withoutComments));
            foreach (var (name, value) in IniStreamConfigurationProvider.Read(text))
            {
                var key = name.Replace(':', '.').ToLowerInvariant();
                if (!Keys.Contains(key))
                {
                    throw new UsageException(
                        $"{file}: {Spelling.Quote(key)} is no setting{Spelling.Suggest(key, Keys)}");
                }

                if (!string.IsNullOrEmpty(value))
                {
                    _values[key] = (value, $"{file}, {key}", Path.GetDirectoryName(file) ?? "");
                }
            }
        }
        catch (FormatException)
        {
            // The reader's own message repeats the line, which may hold a password.
            throw new UsageException(
                $"{file} cannot be read as settings: each line is a [section], a # comment, "
                + "or 'key = value' with a key of its own.");
        }
        catch (BadLineException fault)
        {
            throw new BadInputException(file, fault.Message);
        }
    }
}
