namespace Uncross.Members.Tests;

/// <summary>
/// A venue with members and TLS, in which ALPHA has traded with BETA and has orders of every secret kind.
/// </summary>
public sealed class MembersVenue : IDisposable
{
    public MembersVenue()
    {
        Exchange.Post(
            "{'type':'list','symbol':'ACME','previousClose':20},{'type':'list','symbol':'MORE','previousClose':20}",
            "OPS");
        Exchange.Post(
            """
            {'type':'order','symbol':'ACME','id':'secret-reserve','side':'buy','qty':7777,'price':19,'display':100},
            {'type':'order','symbol':'ACME','id':'secret-hidden','side':'buy','qty':7777,'price':19.5,'display':0},
            {'type':'order','symbol':'ACME','id':'secret-stop','side':'buy','qty':7777,'price':30,'stop':30},
            {'type':'order','symbol':'ACME','id':'secret-close','side':'buy','qty':7777,'price':18,'tif':'close'},
            {'type':'order','symbol':'ACME','id':'secret-rejected','side':'buy','qty':7777,'price':18.001}
            """,
            "ALPHA");
        TradeReply = Exchange.Post(
            "{'type':'order','symbol':'ACME','id':'b1','side':'sell','qty':50,'price':19}", "BETA");
    }

    public string TradeReply { get; }

    internal Exchange Exchange { get; } = new Exchange(
        tls: true,
        members:
        [
            "{'name':'ALPHA'}", "{'name':'BETA'}", "{'name':'TAPE','roles':['marketData']}",
            "{'name':'OPS','roles':['operator']}",
            "{'name':'CLIENT','acceptsCrossesFrom':['BETA']}",
            "{'name':'SMALL','maxOrderQty':1000,'maxNotional':10000}", "{'name':'SLOW','maxMessagesPerSecond':5}",
        ]).Start();

    public void Dispose() => Exchange.Dispose();
}
