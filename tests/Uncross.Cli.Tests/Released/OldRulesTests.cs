namespace Uncross.Cli.Tests;

/// <summary>
/// The release played <c>old-rules.jsonl</c> up to 12:00 of its last day into <c>old-rules.db.gz</c>, and to its end
/// for <c>old-rules.events.gz</c>. Today's defaults would decide much of that file differently.
/// </summary>
public sealed class OldRulesTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _scenario = ReleasedTests.PathOf("old-rules.jsonl");
    private readonly string _events;

    public OldRulesTests()
    {
        ReleasedTests.Unpack(_scratch, "old-rules.db");
        _events = File.ReadAllText(ReleasedTests.Unpack(_scratch, "old-rules.events"));
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task The_journal_passes_its_audit_and_its_export_replays_to_the_old_events()
    {
        await _scratch.UncrossAsync("audit", "--db", "old-rules.db");
        var export = _scratch.Write("export.jsonl", await _scratch.UncrossAsync("export", "--db", "old-rules.db"));

        Assert.Equal(_events, await _scratch.UncrossAsync("run", export, "--db", "new.db", "--events", "-"));
    }

    [Fact]
    public async Task The_same_file_goes_on_in_that_journal_under_the_old_rules()
    {
        Assert.Equal(_events, await _scratch.UncrossAsync("run", _scenario, "--db", "old-rules.db", "--events", "-"));

        await _scratch.UncrossAsync("audit", "--db", "old-rules.db");
    }

    [Fact]
    public async Task In_a_new_journal_the_file_meets_each_changed_rule()
    {
        string[] changes = ["\"shortSaleTest\"", "notTrading", "noSuchAuction", "\"expiry\"", "\"reason\":\"news\""];

        var events = await _scratch.UncrossAsync("run", _scenario, "--db", "new.db", "--events", "-");

        Assert.All(changes, change => Assert.Contains(change, events, StringComparison.Ordinal));
        Assert.All(changes, change => Assert.DoesNotContain(change, _events, StringComparison.Ordinal));
    }
}
