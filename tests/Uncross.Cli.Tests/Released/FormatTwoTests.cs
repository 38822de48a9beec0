using System.Net;

namespace Uncross.Cli.Tests;

/// <summary>
/// A journal of format 2, which is never written again. It has a crowd's morning under the rules of 2026, snapshots, a
/// lock-out, a short sale price test, a halt and a series. FIRM1 has a live order from its FIX session, and FIRM's BOE
/// order was cancelled when it disconnected.
/// </summary>
public sealed class FormatTwoTests : IDisposable
{
    private const string Digest = "73ca62d220bf0dc3264adf0f1fe02f2f388293d2048d4a13e2b9107b4cbed488";

    private readonly Scratch _scratch = new();

    public FormatTwoTests() => ReleasedTests.Unpack(_scratch, "format-2.db");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public Task It_passes_its_audit_and_gives_the_same_events() =>
        ReleasedTests.AssertUnchangedAsync(_scratch, "format-2", Digest);

    [Fact]
    public async Task A_node_recovers_its_sessions_its_members_orders_and_its_lock_out()
    {
        using var served = await Served.StartAsync(
            _scratch, "--db", "format-2.db", "--crowd", "7", "--rules", "2026", "--boe", "127.0.0.1:0");
        using var fix = new FixClient("FIRM1") { NextOut = 3, NextIn = 2 };
        using var boe = new BoeClient(IPEndPoint.Parse(served.Addresses.GetProperty("boe").GetString()!).Port);

        fix.LogOn(served.FixPort);
        var replay = boe.LogIn(BoeBytes.Login("FIRM", "0001", ""))!;
        var lockedOut = await served.Http.SubmitAsync(
            """{"type":"order","symbol":"OWN","member":"GONE","id":"a","side":"buy","qty":100,"price":15}""");

        fix.Expect("34=2|43=Y|150=0|11=kept|1=ACCT");
        fix.Ask("35=F|11=c|41=kept", "150=4|41=kept|1=ACCT");
        Assert.Equal([BoeReply.Acknowledgment, BoeReply.Cancelled], replay.Select(message => message.Type));
        Assert.Equal(["lockedOut"], lockedOut.Each("reason"));
    }
}
