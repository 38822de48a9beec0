using System.Text.Json;

namespace Uncross.Members.Tests;

/// <summary>
/// A venue whose members have limits, and in which ACME is quoted 20.00 to 20.10 and CALL 2.00 to 2.10.
/// </summary>
public sealed class RiskVenue : IDisposable
{
    public RiskVenue() => Exchange.Post(
        """
        {'type':'list','symbol':'ACME','previousClose':10},{'type':'list','symbol':'BARE','previousClose':20},
        {'type':'list','symbol':'CALL','kind':'option','underlying':'ACME'},
        {'type':'quote','symbol':'ACME','venue':'ARCA','bid':20,'ask':20.10},
        {'type':'quote','symbol':'CALL','venue':'CBOE','bid':2,'ask':2.10}
        """,
        "OPS");

    internal Exchange Exchange { get; } = new Exchange(
        members:
        [
            "{'name':'ALPHA'}", "{'name':'BETA'}", "{'name':'GAMMA'}",
            "{'name':'OPS','roles':['operator','marketData']}",
            "{'name':'SMALL','maxNotional':10000}", "{'name':'WIRED','maxNotional':10000}",
            "{'name':'NEAR','maxPercentThroughNbbo':5}",
        ]).Start();

    /// <summary>Each event of the answer, as its reason or else its type.</summary>
    public string Send(string member, string commands) => string.Join(
        ' ',
        JsonElement.Parse(Exchange.Post(commands, member)).EnumerateArray().Select(
            happened => happened.TryGetProperty("reason", out var reason) ? reason : happened.GetProperty("type")));

    public void Dispose() => Exchange.Dispose();
}
