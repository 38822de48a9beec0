namespace Uncross.Fix.Tests;

/// <summary>One sandbox for a class's tests, which keep apart by using their own members and symbols.</summary>
public sealed class SharedSandbox : IDisposable
{
    private int _symbols;

    internal Exchange Exchange { get; } = new Exchange().Start();

    public void Dispose() => Exchange.Dispose();

    /// <summary>A new symbol, whose name also serves for a new member.</summary>
    internal string NewSymbol()
    {
        var symbol = $"S{++_symbols}";
        Exchange.Post($"{{'type':'list','symbol':'{symbol}','previousClose':20}}");
        return symbol;
    }

    /// <summary>A logged-on member that has read all that earlier tests left for it, and a new symbol.</summary>
    internal (FixClient Client, string Symbol) Fresh(string member = "FIRM1")
    {
        var symbol = NewSymbol();
        var client = Exchange.LogOn(member);
        client.Send($"35=D|11=sync|55={symbol}|54=1|38=0|40=2|44=1");
        while (client.Next()![11] != "sync")
        {
        }

        client.Reports.Clear();
        return (client, symbol);
    }
}
