using System.Globalization;

namespace Uncross.Chaos;

/// <summary>A PostgreSQL primary and its synchronous standby, run by the functions that scripts/cluster uses.</summary>
internal sealed class Database(string root, string folder) : IAsyncDisposable
{
    private readonly List<Relay> _relays = [];
    private readonly List<string> _disks = [];
    private string _primary = Path.Combine(folder, "postgres1");
    private string _standby = Path.Combine(folder, "postgres2");

    /// <summary>Whether the nodes reach the servers through relays.</summary>
    public bool HasRelays { get; init; }

    /// <summary>Whether each server has a small disk in memory. It needs a mount namespace of the run's own.</summary>
    public bool HasSmallDisks { get; init; }

    /// <summary>It names both servers.</summary>
    public string Url { get; private set; } = "";

    public IReadOnlyList<Relay> Relays => _relays;

    public async Task StartAsync()
    {
        string[] servers = [_primary, _standby];
        foreach (var server in servers)
        {
            Directory.CreateDirectory(server);
            if (HasSmallDisks)
            {
                await MountAsync(server);
            }
        }

        await RunAsync("start_postgres \"$primary\" && attach_standby \"$primary\" \"$standby\"");
        Url = await RunAsync("pair_url \"$primary\" \"$standby\"");
        if (HasRelays)
        {
            await AddRelaysAsync();
        }
    }

    public Task StopPrimaryAsync(bool cleanly) => RunAsync($"stop_postgres \"$primary\" {StopMode(cleanly)}");

    /// <summary>Starts it unless it runs.</summary>
    public Task StartPrimaryAsync() => RunAsync("postgres_is_running \"$primary\" || start_postgres \"$primary\"");

    public Task StopStandbyAsync(bool cleanly) => RunAsync($"stop_postgres \"$standby\" {StopMode(cleanly)}");

    /// <summary>Starts it, from a new copy if it needs one, and waits until it is synchronous.</summary>
    public Task AttachStandbyAsync() => RunAsync("attach_standby \"$primary\" \"$standby\"");

    /// <summary>The old primary's place is then the standby's.</summary>
    public async Task PromoteAsync()
    {
        await RunAsync("promote_standby \"$standby\"");
        var promoted = _standby;
        _standby = _primary;
        _primary = promoted;
    }

    // Writing ends only with an error, once no block is left.
    public Task FillDiskAsync() => RunAsync("! cat /dev/zero >\"$primary/ballast\" 2>/dev/null");

    public void FreeDisk() => File.Delete(Path.Combine(_primary, "ballast"));

    /// <summary>How often the primary has logged that its disk is full.</summary>
    public int CountFullDiskErrors() => File.ReadLines(Path.Combine(_primary, "log"))
        .Count(line => line.Contains("No space left on device", StringComparison.Ordinal));

    public async ValueTask DisposeAsync()
    {
        _relays.ForEach(relay => relay.Dispose());
        await RunAsync("stop_postgres \"$primary\"; stop_postgres \"$standby\"");
        foreach (var disk in _disks)
        {
            // The disk ends with the run, and a failed run's database is wanted afterwards.
            await Shell.RunAsync("""
                rm -f "$1/ballast" && cp -a "$1" "$1.kept" && umount --lazy "$1" && mv -T "$1.kept" "$1"
                """, disk);
        }
    }

    private static string StopMode(bool cleanly) => cleanly ? "fast" : "immediate";

    // The log stays outside, so that it can tell of the full disk.
    private async Task MountAsync(string server)
    {
        await Shell.RunAsync("mount -t tmpfs -o size=512m,mode=700 chaos \"$1\"", server);
        _disks.Add(server);
        await Shell.RunAsync("install -o nobody -m 600 /dev/null \"$1.log\" && ln -s \"$1.log\" \"$1/log\"", server);
    }

    private async Task AddRelaysAsync()
    {
        var ports = await RunAsync("postgres_port \"$primary\" && postgres_port \"$standby\"");
        foreach (var port in ports.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            var relay = new Relay(int.Parse(port, CultureInfo.InvariantCulture));
            _relays.Add(relay);
            Url = Url.Replace($"127.0.0.1:{port}", $"127.0.0.1:{relay.Port}", StringComparison.Ordinal);
        }
    }

    private Task<string> RunAsync(string script) => Shell.RunAsync(
        $"source \"$1/scripts/prerequisites.sh\"; source \"$1/scripts/standby.sh\"; primary=$2 standby=$3; {script}",
        root,
        _primary,
        _standby);
}
