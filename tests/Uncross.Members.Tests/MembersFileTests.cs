using System.Text.RegularExpressions;
using Uncross.Cluster;

namespace Uncross.Members.Tests;

public class MembersFileTests
{
    private static readonly string Hash = $"'credentials':['{Credential.Of("token")}']";

    [Fact]
    public void A_token_finds_its_member_and_its_hash_is_no_token()
    {
        var roster = Read($"{{'members':[{{'name':'A',{Hash}}}]}}");

        Assert.Equal(
            ("A", true, false),
            (
                roster.Holder("token")?.Name,
                roster.Holder("token")!.Is(Role.Trader),
                roster.Holder("token")!.Is(Role.Operator)));
        Assert.Null(roster.Holder($"{Credential.Of("token")}"));
        Assert.Null(roster.Holder(""));
    }

    [Theory]
    [InlineData("{}", "there are none")]
    [InlineData("null", "there are none")]
    [InlineData("members", "line 1: not valid JSON at column 1")]
    [InlineData("{'members':[null]}", "members[0].name")]
    [InlineData("{'members':[{'name':'A'}]}", "members[0].credentials")]
    [InlineData("{'members':[{'name':'A','credentials':['token']}]}", "64 hex digits")]
    [InlineData("{'members':[{'name':'A B',HASH}]}", "letters, digits")]
    [InlineData("{'members':[{'name':'A',HASH,'maxOrderQyt':5}]}", "members[0].maxOrderQyt': unknown field")]
    [InlineData("{'members':[{'name':'A',HASH,'maxOrderQty':0}]}", "from 1 to 999999")]
    [InlineData("{'members':[{'name':'A',HASH,'maxPercentThroughNbbo':-1}]}", "percentage from 0 to 100")]
    [InlineData("{'members':[{'name':'A',HASH,'maxPercentThroughNbbo':0.001}]}", "steps of 0.01")]
    [InlineData("{'members':[{'name':'A',HASH,'roles':'operator'}]}", "wrong kind")]
    [InlineData(
        "{'members':[{'name':'A',HASH,'roles':['admin']}]}", "'admin' is not one of trader, marketData, operator")]
    [InlineData("{'members':[{'name':'A',HASH},{'name':'A',HASH}]}", "'A' is there twice")]
    [InlineData("{'members':[{'name':'A',HASH},{'name':'B',HASH}]}", "credential is there twice")]
    [InlineData("{'members':[{'name':'A',HASH,'maxNetExecuted':0}]}", "maxNetExecuted")]
    [InlineData("{'members':[{'name':'A',HASH,'sessions':[null]}]}", "sessions[0].subId")]
    [InlineData("{'members':[{'name':'A',HASH,'sessions':[{'subId':'a/b'}]}]}", "SenderSubID")]
    [InlineData("{'members':[{'name':'A',HASH,'sessions':[{'subId':'1'},{'subId':'1'}]}]}", "session is there twice")]
    [InlineData("{'members':[{'name':'A',HASH,'sessions':[{'subId':'1','kind':'purge'}]}]}", "orders, drop, odrop")]
    [InlineData("{'members':[{'name':'A',HASH,'sessions':[{'subId':'1','dialect':'uncross'}]}]}", "one order session")]
    [InlineData("{'members':[{'name':'A',HASH,'sessions':[{'subId':'1','kynd':'drop'}]}]}", "unknown field")]
    [InlineData("{'members':[{'name':'A',HASH,'sessions':[{'subId':'1','trustedAddresses':['10.1']}]}]}", "neither")]
    public void A_slip_never_opens_the_venue(string json, string message)
    {
        var error = Assert.Throws<BadInputException>(() => Read(json.Replace("HASH", Hash, StringComparison.Ordinal)));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_manuals_example_is_read()
    {
        var page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Manual", "members.md"));

        Assert.Equal(3, Read(Regex.Match(page, "```json\n([^`]*)```").Groups[1].Value).Members.Count);
    }

    [Theory]
    [InlineData("--fix")]
    [InlineData("--pitch")]
    public async Task A_sandbox_will_not_listen_beyond_loopback(string flag)
    {
        using var scratch = new Scratch();

        // The journal's folder does not exist, so a node that failed to refuse would stop before it listened.
        var serve = await scratch.TryAsync("serve", "--db", "/no/such/folder/j.db", flag, "0.0.0.0:0");

        Assert.Contains("listens only on loopback", serve.Errors, StringComparison.Ordinal);
    }

    private static Roster Read(string json) =>
        MembersFile.Read(InputFile.FromText("members.json", json.Replace('\'', '"')));
}
