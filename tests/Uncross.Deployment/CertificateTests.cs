namespace Uncross.Deployment;

/// <summary>scripts/compose-secrets and scripts/certificates, with folders in place of the volumes.</summary>
public sealed class CertificateTests : IDisposable
{
    private static readonly string[] Lasting = ["password", "pgpass", "token", "members.json"];

    private readonly Scratch _scratch = new();

    [Fact]
    public async Task A_later_start_changes_nothing()
    {
        await SecretsAsync();
        var first = Secrets();
        await SecretsAsync();
        Assert.Equal(first, Secrets());
        await AssertUsableAsync();
    }

    [Fact]
    public async Task A_renewal_keeps_the_authority_so_that_old_and_new_nodes_trust_each_other()
    {
        await SecretsAsync();
        var old = Secrets();
        Assert.Matches("one at a time", await SecretsAsync("renew"));
        Assert.Equal(old["authority.crt"], Secrets()["authority.crt"]);
        await AssertRenewedAsync(old);
    }

    [Fact]
    public async Task The_first_renewal_of_a_volume_from_version_1_0_starts_a_new_authority()
    {
        // That version made the same files, and deleted the authority's key.
        await SecretsAsync();
        Directory.Delete(_scratch.PathOf("authority"), recursive: true);
        var old = Secrets();
        await SecretsAsync();
        Assert.Equal(old, Secrets());

        Assert.Matches("Stop all the nodes", await SecretsAsync("renew"));
        await AssertRenewedAsync(old);
        Assert.Matches("one at a time", await SecretsAsync("renew"));
    }

    [Fact]
    public async Task Signing_without_the_authoritys_key_says_what_is_missing()
    {
        const string Sign = "\"$1\" \"$2\" \"$3\" 2>&1; echo \"exit $?\"";
        var script = Checkout.PathOf("scripts/certificates");
        Assert.Matches("exit 0$", await Shell.RunAsync(Sign, script, _scratch.Folder, "node1"));
        File.Delete(_scratch.PathOf("authority.key"));

        var refusal = await Shell.RunAsync(Sign, script, _scratch.Folder, "node2");
        Assert.Matches("^certificates: .*authority.key is missing, so node2.crt cannot be signed.*\nexit 1$", refusal);
        Assert.False(File.Exists(_scratch.PathOf("node2.key")));
    }

    public void Dispose() => _scratch.Dispose();

    private Task<string> SecretsAsync(params string[] more) => Shell.RunAsync(
        "cd \"$1\" && \"$2\" secrets authority \"${@:3}\"",
        [_scratch.Folder, Checkout.PathOf("scripts/compose-secrets"), .. more]);

    private Dictionary<string, string> Secrets() =>
        Directory.GetFiles(_scratch.PathOf("secrets")).ToDictionary(path => Path.GetFileName(path), File.ReadAllText);

    private async Task AssertRenewedAsync(Dictionary<string, string> old)
    {
        var renewed = Secrets();
        Assert.NotEqual(old["node.crt"], renewed["node.crt"]);
        Assert.All(Lasting, name => Assert.Equal(old[name], renewed[name]));
        await AssertUsableAsync();
    }

    private async Task AssertUsableAsync()
    {
        Assert.Equal("node.crt: OK", await OpensslAsync("verify -CAfile authority.crt node.crt"));
        var certified = await OpensslAsync("x509 -in node.crt -noout -pubkey");
        Assert.Equal(certified, await OpensslAsync("pkey -in node.key -pubout"));

        var keys = Secrets().Where(file => file.Value.Contains("PRIVATE KEY", StringComparison.Ordinal));
        Assert.Equal("node.key", Assert.Single(keys).Key);
    }

    private Task<string> OpensslAsync(string line) =>
        Shell.RunAsync($"cd \"$1\" && openssl {line}", _scratch.PathOf("secrets"));
}
