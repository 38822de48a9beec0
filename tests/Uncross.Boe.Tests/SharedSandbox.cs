namespace Uncross.Boe.Tests;

/// <summary>One sandbox for a class's tests, which keep apart by using their own members and symbols.</summary>
public sealed class SharedSandbox : IDisposable
{
    private int _symbols;

    internal Exchange Exchange { get; } = new Exchange { Variables = { ["UNCROSS_UNITS"] = "A,T" } }.Start();

    public void Dispose() => Exchange.Dispose();

    /// <summary>A new symbol, whose name also serves for a new member.</summary>
    internal string NewSymbol(char initial = 'S')
    {
        var symbol = $"{initial}{++_symbols}";
        Exchange.Post($"{{'type':'list','symbol':'{symbol}','previousClose':20}}");
        return symbol;
    }
}

internal static class BoeLogins
{
    public static BoeClient LogInOverBoe(
        this Exchange exchange, string user, string subId = "0001", params byte[][] groups)
    {
        var client = new BoeClient(exchange.BoePort);
        Assert.True(client.LogIn(Login(user, subId, "any", groups)) is not null, $"{client.Response}");
        return client;
    }

    public static void Sell(this Exchange exchange, string symbol, int qty, string price = "20") =>
        exchange.Post($"{{'type':'order','symbol':'{symbol}','id':'s','side':'sell','qty':{qty},'price':{price}}}");
}
