using System.Text.Json;

namespace Uncross.Web.Tests;

/// <summary>
/// One venue with members, for the console's tests to share. Each test takes a day and symbols of its own. Its symbols
/// and order ids look like markup. A members file refuses such names, so a sandbox tests those of members.
/// </summary>
public sealed class ConsoleVenue : IDisposable
{
    public const string Trader = "ALPHA";
    public const string Other = "BETA";
    public const string Operator = "OPS";

    private DateOnly _date = new(2017, 12, 1);

    public Exchange Exchange { get; } = new Exchange(members:
    [
        $"{{'name':'{Trader}','maxOrderQty':50000,'maxGrossExecuted':9000000,'sessions':[{{'subId':'DESK'}}]}}",
        $"{{'name':'{Other}'}}",
        $"{{'name':'{Operator}','roles':['operator','marketData']}}",
    ]).Start();

    public string Date => $"{_date:O}";

    public static string PathOf(string symbol) => $"/v1/symbols/{Uri.EscapeDataString(symbol)}";

    public static string PageOf(string symbol) => $"/symbol/{Uri.EscapeDataString(symbol)}";

    public void NextDay(string time)
    {
        _date = _date.AddDays(_date.DayOfWeek == DayOfWeek.Friday ? 3 : 1);
        Exchange.Text("/v1/clock", $"{{'date':'{Date}','time':'{time}'}}", Operator);
    }

    public void MoveClock(string time) => Exchange.MoveClock(time, Operator);

    /// <summary>Lists a stock that closed at 20.00, and gives its whole name.</summary>
    public string List(string ending, string more = "")
    {
        var symbol = $"<img src=x onerror=f()>/%{ending}";
        Operate(symbol, $"'type':'list','previousClose':20{more}");
        return symbol;
    }

    public void Operate(string symbol, string fields) => Exchange.Post($"{{'symbol':'{symbol}',{fields}}}", Operator);

    public string Order(string member, string symbol, string id, string side, int qty, string price, string more = "")
    {
        var terms = $"'side':'{side}','qty':{qty},'price':'{price}'{more}";
        return Exchange.Post($"{{'type':'order','symbol':'{symbol}','id':'<b>{id}',{terms}}}", member);
    }

    public JsonElement Get(string path, string member = Operator) =>
        JsonSerializer.Deserialize<JsonElement>(Exchange.Text(path, null, member));

    public void Dispose() => Exchange.Dispose();
}

[CollectionDefinition(Name)]
public sealed class SharedConsole : ICollectionFixture<Chromium>, ICollectionFixture<ConsoleVenue>
{
    public const string Name = "Console";
}
