using System.Diagnostics;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Uncross.Testing;

/// <summary>A real <c>uncross serve</c> with HTTP, FIX and PITCH on free loopback ports, and a stopped clock.</summary>
public sealed partial class Exchange : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly List<string> _arguments;
    private readonly StringBuilder _log = new();
    private readonly HttpClient _http;
    private Process? _process;

    /// <param name="members">
    /// JSON objects without credentials. A member's token is <see cref="TokenOf"/> its name.
    /// </param>
    public Exchange(string time = "10:00:00", string[]? members = null, string? compId = null, bool tls = false)
    {
        _arguments =
            [
                "--clock", $"2017-12-01T{time}", "--speed", "0", "--http", "127.0.0.1:0", "--fix", "127.0.0.1:0",
                "--pitch", "127.0.0.1:0", "--boe", "127.0.0.1:0",
            ];
        if (members is not null)
        {
            WriteMembers(members, compId);
            _arguments.AddRange(["--members", "members.json"]);
        }

        if (tls)
        {
            using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
            Certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
                .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
            File.WriteAllText(PathOf("venue.pem"), Certificate.ExportCertificatePem());
            File.WriteAllText(PathOf("venue.key"), key.ExportPkcs8PrivateKeyPem());
            _arguments.AddRange(["--tls-certificate", "venue.pem", "--tls-key", "venue.key"]);
        }

        _http = new HttpClient(new SocketsHttpHandler
        {
            UseProxy = false,
            SslOptions = { RemoteCertificateValidationCallback = (_, shown, _, _) => Certificate!.Equals(shown) },
        });
    }

    public Dictionary<string, string> Variables { get; } = [];

    public string Db { get; init; } = "journal.db";

    public X509Certificate2? Certificate { get; }

    public Uri Http => new(Logged(HttpAddress())!);

    public int FixPort => new Uri($"tcp://{Logged(FixAddress())}").Port;

    public int BoePort => new Uri($"tcp://{Logged(BoeAddress())}").Port;

    public int PitchPort => new Uri($"tcp://{Logged(PitchAddress())}").Port;

    public string Log
    {
        get
        {
            lock (_log)
            {
                return _log.ToString();
            }
        }
    }

    public static string TokenOf(string member) => $"token-of-{member}";

    public string PathOf(string name) => _scratch.PathOf(name);

    public void WriteMembers(string[] members, string? compId = null)
    {
        var entries = string.Join(',', members.Select(WithCredential));
        File.WriteAllText(PathOf("members.json"), $$"""{"compId":"{{compId ?? "UNCROSS"}}","members":[{{entries}}]}""");
    }

    /// <summary>Sends SIGHUP, and waits until the venue has read the members file or refused it.</summary>
    public void ReloadMembers()
    {
        var before = Regex.Count(Log, "members file");
        Signal("HUP");
        Wait.Until("the members file to be read", () => Regex.Count(Log, "members file") > before, () => Log);
    }

    /// <summary>Starts it, or starts it again on the same journal.</summary>
    public Exchange Start()
    {
        _log.Clear();
        var start = new ProcessStartInfo("dotnet", [Running.Dll, "serve", "--db", Db, .. _arguments])
        {
            WorkingDirectory = _scratch.Folder,
            RedirectStandardError = true,
        };
        Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) =>
        {
            lock (_log)
            {
                _log.AppendLine(line.Data);
            }
        };
        _process.BeginErrorReadLine();
        try
        {
            Wait.Until("the venue to serve", () => _process.HasExited || Logged(HttpAddress()) is not null, () => Log);
            Assert.False(_process.HasExited, Log);
            return this;
        }
        catch
        {
            // The caller never gets the venue to dispose.
            Kill();
            throw;
        }
    }

    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _process = null;
    }

    public void Signal(string name)
    {
        using var kill = Process.Start("bash", ["-c", $"kill -{name} {_process!.Id}"]);
        kill.WaitForExit();
    }

    public HttpResponseMessage Request(
        string path, string? body = null, string? member = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(
            body is null ? HttpMethod.Get : HttpMethod.Post, new Uri(Http, path));
        request.Content = body is null
            ? null
            : new StringContent(body.Replace('\'', '"'), Encoding.UTF8, "application/json");
        request.Headers.Authorization = member is null
            ? null
            : new AuthenticationHeaderValue("Bearer", TokenOf(member));
        headers.ToList().ForEach(header => request.Headers.Add(header.Name, header.Value));
        return _http.Send(request, HttpCompletionOption.ResponseHeadersRead);
    }

    /// <summary>
    /// The body of an answer that must be 200. In a request's body, apostrophes stand for quotation marks.
    /// </summary>
    public string Text(string path, string? body = null, string? member = null)
    {
        using var response = Request(path, body, member);
        var text = new StreamReader(response.Content.ReadAsStream()).ReadToEnd();
        Assert.True(response.IsSuccessStatusCode, $"{response.StatusCode}: {text}");
        return text;
    }

    public string Post(string commands, string? member = null) => Text("/v1/commands", $"[{commands}]", member);

    public void MoveClock(string time, string? member = null) => Text("/v1/clock", $"{{'time':'{time}'}}", member);

    public List<JsonElement> Events(string symbol, string type, string? member = null) =>
    [
        .. Text($"/v1/symbols/{symbol}/events", null, member).Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonSerializer.Deserialize<JsonElement>(line))
            .Where(happened => happened.GetProperty("type").GetString() == type),
    ];

    public void Dispose()
    {
        Kill();
        _http.Dispose();
        Certificate?.Dispose();
        _scratch.Dispose();
    }

    private static string WithCredential(string member)
    {
        var json = member.Replace('\'', '"');
        if (json.Contains("\"credentials\"", StringComparison.Ordinal))
        {
            return json;
        }

        var token = TokenOf(JsonSerializer.Deserialize<JsonElement>(json).GetProperty("name").GetString()!);
        var hash = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(token)));
        return $$"""{{json[..^1]}},"credentials":["sha256:{{hash}}"]}""";
    }

    [GeneratedRegex("Serving \"(http[^\"]+)")]
    private static partial Regex HttpAddress();

    [GeneratedRegex("FIX\" is on \"([^\"]+)")]
    private static partial Regex FixAddress();

    [GeneratedRegex("BOE\" is on \"([^\"]+)")]
    private static partial Regex BoeAddress();

    [GeneratedRegex("PITCH\" is on \"([^\"]+)")]
    private static partial Regex PitchAddress();

    private string? Logged(Regex pattern) =>
        pattern.Match(Log) is { Success: true } match ? match.Groups[1].Value : null;
}
