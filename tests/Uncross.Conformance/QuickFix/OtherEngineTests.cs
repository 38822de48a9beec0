using System.Diagnostics;

namespace Uncross.Conformance;

public sealed class OtherEngineTests : IDisposable
{
    private readonly Exchange _exchange = new Exchange("09:00:00").Start();
    private Process? _client;

    [Theory]
    [InlineData("UNCROSS", "UncrossFIX42.xml")]
    [InlineData("BATS", "UncrossCboeFIX42.xml")]
    public async Task QuickFIX_for_Cpp_trades_through_an_open_a_halt_a_replace_a_Market_Close_and_a_purge(
        string target, string dictionary)
    {
        _exchange.Post(
            "{'type':'list','symbol':'ACME','previousClose':20},"
            + "{'type':'list','symbol':'IBM','listing':'NYSE','previousClose':150}");
        var isCboe = target == "BATS";
        StartClient(target, dictionary);
        await ExpectAsync("35=A");

        await AskAsync("35=D|47=A|11=open|55=ACME|54=1|38=500|40=2|44=20.10|59=R", "150=0|59=R");
        Sell("ACME", 200, "20,'tif':'open'");
        _exchange.MoveClock("09:30:00");
        await ExpectAsync(
            "150=1|32=200|31=20.00|151=300|60=20171201-14:30:00.000" + (isCboe ? "|9730=C|375=BATS" : ""));

        _exchange.Post("{'type':'halt','symbol':'ACME'}");
        await AskAsync("35=G|11=halt|41=open|55=ACME|54=1|38=400|40=2|44=20.50|59=R", "150=5|151=200|14=200");
        await AskAsync("35=F|11=slip|41=open|55=ACME|54=1", "35=9|102=0|39=1");
        await AskAsync("35=H|11=halt|55=ACME|54=1", "20=3|150=1|151=200");
        await AskAsync("35=e|324=q|55=ACME|263=0", "35=f|326=2|327=I");
        await AskAsync("35=D|47=A|11=slip|55=NOPE|54=1|38=1|40=1", "150=8|103=1");
        Sell("ACME", 200, "20.50");
        _exchange.MoveClock("09:35:00");
        await ExpectAsync("150=2|11=halt|31=20.50|14=400|6=20.25");

        await AskAsync("35=D|47=A|11=close|55=IBM|54=1|38=300|40=1|59=7", "150=0");
        Sell("IBM", 100, "'market','tif':'close'");
        _exchange.MoveClock("16:00:05");
        await ExpectAsync("150=D|378=C|32=200|151=100");
        _exchange.Post(
            "{'type':'officialClose','symbol':'IBM','price':151},{'type':'officialClose','symbol':'IBM','price':152}");
        await ExpectAsync("150=2|32=100|31=151.00");
        if (!isCboe)
        {
            await ExpectAsync("35=UCC|20=2|9620=152.00");
        }

        await AskAsync("35=D|47=A|11=late|55=ACME|54=1|38=100|40=2|44=19|59=5", "150=0");
        await AskAsync("35=F|7700=AB|7695=p", "150=4|11=late");
        await ExpectAsync("150=M|7695=p|7696=1");
        await AskAsync("35=F|7700=X|7695=p", "35=9|102=2");
        await AskAsync("35=q|11=m|530=7", "35=r|531=7|533=0");
    }

    public void Dispose()
    {
        _client?.Kill();
        _client?.Dispose();
        _exchange.Dispose();
    }

    private void StartClient(string target, string dictionary)
    {
        var (source, program) = (
            Path.Combine(AppContext.BaseDirectory, "QuickFix", "client.cpp"), _exchange.PathOf("client"));
        using var compiler = Process.Start(
            new ProcessStartInfo(
                "g++", ["-std=c++14", "-Wall", "-Wextra", "-Werror", source, "-o", program, "-lquickfix", "-lpthread"])
            {
                RedirectStandardError = true,
            })!;
        Assert.Equal("", compiler.StandardError.ReadToEnd());
        _client = Process.Start(
            new ProcessStartInfo(
                program, [$"{_exchange.FixPort}", Path.Combine(AppContext.BaseDirectory, dictionary), target])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            });
    }

    private void Sell(string symbol, int qty, string price) =>
        _exchange.Post($"{{'type':'order','symbol':'{symbol}','id':'s','side':'sell','qty':{qty},'price':{price}}}");

    private async Task AskAsync(string request, string answer)
    {
        await _client!.StandardInput.WriteLineAsync(request);
        await ExpectAsync(answer);
    }

    private async Task ExpectAsync(string fields)
    {
        var message = new FixMessage(
            (await _client!.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromSeconds(60)))!);
        Assert.True(new FixMessage(fields).Fields.All(message.Fields.Contains), $"Wanted {fields} in {message}");
    }
}
