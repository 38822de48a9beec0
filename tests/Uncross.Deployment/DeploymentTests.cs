using System.Diagnostics;
using System.Text.RegularExpressions;
using YamlDotNet.RepresentationModel;

namespace Uncross.Deployment;

[Collection(Clusters.Name)]
public sealed class DeploymentTests : IDisposable
{
    private const string Order =
        """{"type":"order","symbol":"ACME","id":"b","side":"buy","qty":100,"price":20,"tif":"gtx"}""";

    private static readonly string[] Nodes = ["node1", "node2", "node3"];

    private readonly Scratch _scratch = new();
    private readonly List<Process> _started = [];

    /// <summary>
    /// No container runs. Only what a container would supply is replaced: its folders, its host names and its own
    /// ports.
    /// </summary>
    [PostgresFact]
    public async Task The_Dockerfiles_output_forms_a_cluster_under_the_compose_files_environment()
    {
        var services = await ServicesAsync();
        var dockerfile = await File.ReadAllLinesAsync(Checkout.PathOf("Dockerfile"));
        Assert.Contains("USER $APP_UID", dockerfile);
        Assert.All(
            Nodes, node => Assert.StartsWith(
                "127.0.0.1:", Assert.Single(Words(services[node]["ports"])), StringComparison.Ordinal));

        await BuildAsync(dockerfile);
        await RunAsync(Words(services["secrets"]["entrypoint"]).Select(Rooted));
        var ports = Nodes.ToDictionary(node => node, _ => (Http: Loopback.FreePort(), Cluster: Loopback.FreePort()));
        var (user, database) = await DatabaseAsync();
        string Local(string node, string text) =>
            Regex.Replace(Rooted(text), @"(node\d):4051", match => $"127.0.0.1:{ports[match.Groups[1].Value].Cluster}")
            .Replace("uncross@postgres:5432/uncross", $"{user}@{database}", StringComparison.Ordinal)
            .Replace(":8080", $":{ports[node].Http}", StringComparison.Ordinal)
            .Replace("0.0.0.0", "127.0.0.1", StringComparison.Ordinal);

        var command = dockerfile.Where(line => line.Split(' ')[0] is "ENTRYPOINT" or "CMD")
            .SelectMany(Quoted)
            .Select(Rooted)
            .ToList();
        foreach (var node in Nodes)
        {
            var start = new ProcessStartInfo(command[0], command.Skip(1));
            foreach (var (name, value) in ((YamlMappingNode)services[node]["environment"]).Children)
            {
                start.Environment[name.ToString()] = Local(node, value.ToString());
            }

            _started.Add(Process.Start(start)!);
        }

        foreach (var node in Nodes)
        {
            var check = Words(services[node]["healthcheck"]["test"])
                .Skip(1)
                .Select(word => Local(node, word))
                .ToArray();
            await Wait.UntilAsync(
                $"{node} to be healthy", async () => await Shell.RunAsync("\"$@\"; echo $?", check) == "0");
        }

        var token = $"Authorization: Bearer {await File.ReadAllTextAsync(Rooted("/secrets/token"))}";
        var members = await Curl.RunAsync(ports["node3"].Http, "/v1/cluster", "-H", token);
        Assert.Equal(3, Regex.Count(members, "\"status\":\"up\""));
        var accepted = await Curl.RunAsync(ports["node2"].Http, "/v1/commands", "-H", token, "-d", Order);
        Assert.Contains("\"id\":\"b\"", accepted, StringComparison.Ordinal);
        var refused = await Curl.RunAsync(ports["node1"].Http, "/v1/commands", "-d", Order);
        Assert.Contains("\"status\":401", refused, StringComparison.Ordinal);
    }

    [Fact]
    public async Task One_service_builds_the_image_and_none_pulls_it()
    {
        var services = (YamlMappingNode)await ServicesAsync();
        var users = services.Children.Values.Cast<YamlMappingNode>()
            .Where(service => service["image"].ToString() == "uncross")
            .ToList();
        Assert.Equal(4, users.Count);
        Assert.Same(services["secrets"], Assert.Single(users, service => service.Children.ContainsKey("build")));
        Assert.All(users, service => Assert.Equal("never", service["pull_policy"].ToString()));
    }

    [Fact]
    public async Task Only_the_secrets_service_has_the_authoritys_volume()
    {
        var services = (YamlMappingNode)await ServicesAsync();
        var holders = services.Children.Where(service => VolumesOf(service.Value).Contains("authority"));
        Assert.Equal("secrets", Assert.Single(holders).Key.ToString());
        Assert.Equal("/authority", Words(services["secrets"]["entrypoint"]).Last());

        // A new volume takes its owner from the image's folder, and the script does not run as root.
        var dockerfile = await File.ReadAllTextAsync(Checkout.PathOf("Dockerfile"));
        Assert.Matches("--owner \"\\$APP_UID\" .*/authority", dockerfile);
    }

    public void Dispose()
    {
        foreach (var process in _started)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        _scratch.Dispose();
    }

    private static async Task<YamlNode> ServicesAsync()
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(await Shell.RunAsync("cd \"$1\" && docker-compose config", Checkout.Root)));
        return yaml.Documents[0].RootNode["services"];
    }

    // Version 1 of docker-compose prints a port as text, and version 2 as a mapping.
    private static IEnumerable<string> Words(YamlNode list) =>
        ((YamlSequenceNode)list)
            .Select(item => item is YamlMappingNode port ? $"{port["host_ip"]}:{port["published"]}" : item.ToString());

    // Likewise a volume.
    private static IEnumerable<string> VolumesOf(YamlNode service) => ((YamlSequenceNode)service["volumes"])
        .Select(item => item is YamlMappingNode volume ? volume["source"].ToString() : item.ToString().Split(':')[0]);

    private static string[] Quoted(string line) =>
        System.Text.Json.JsonSerializer.Deserialize<string[]>(line.Split(' ', 2)[1])!;

    private static Task<string> RunAsync(IEnumerable<string> command) => Shell.RunAsync("\"$@\"", [.. command]);

    private string Rooted(string text) =>
        Regex.Replace(text, "(?<=^|[ =])/(app|authority|secrets|source)", match => _scratch.Folder + match.Value);

    // The Dockerfile's COPY lines and its publish, so that a file which it forgets to copy is missed here too.
    private async Task BuildAsync(string[] dockerfile)
    {
        var source = Directory.CreateDirectory(Rooted("/source")).FullName;
        foreach (var line in dockerfile)
        {
            if (line.Split(' ') is ["COPY", not "--from=build", ..] words)
            {
                var target = Directory.CreateDirectory(Path.Combine(source, Rooted(words[^1]))).FullName;
                var members = words[1..^1].SelectMany(path => Directory.Exists(Checkout.PathOf(path))
                    ? ["-C", Checkout.PathOf(path), "."]
                    : new[] { "-C", Path.GetDirectoryName(Checkout.PathOf(path))!, Path.GetFileName(path) });
                await Shell.RunAsync(
                    "set -o pipefail; tar -c --exclude bin --exclude obj \"${@:2}\" | tar -x -C \"$1\"",
                    [target, .. members]);
            }
            else if (line.StartsWith("RUN dotnet ", StringComparison.Ordinal))
            {
                await Shell.RunAsync($"cd \"$1\" && {Rooted(line[4..])} --disable-build-servers", source);
            }
        }
    }

    // A role with the password that the secrets script made, as PostgreSQL's image would set it up.
    private async Task<(string User, string Database)> DatabaseAsync()
    {
        var url = new Uri(Postgres.NewDatabase());
        var (name, password) = (url.AbsolutePath[1..], await File.ReadAllTextAsync(Rooted("/secrets/password")));
        using var server = new Npgsql.NpgsqlConnection(Journal.PostgresUrl.Read(url.ToString()).ConnectionString);
        server.Open();
        Journal.Sql.Execute(
            server, $"CREATE ROLE {name} LOGIN PASSWORD '{password.Trim()}'; ALTER DATABASE {name} OWNER TO {name}");
        return (name, $"{url.Authority}/{name}");
    }
}
