using System.Text.Json;

namespace Uncross.Cli.Tests;

public class SymbolPathTests
{
    [Fact]
    public async Task Any_symbol_that_can_be_listed_can_be_read()
    {
        using var scratch = new Scratch();
        await using var sandbox = await Sandbox.StartAsync(scratch.NewSqlite());
        var address = (await sandbox.Http.SendAsync("/healthz")).Response.RequestMessage!.RequestUri!;
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var asTyped = new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true };
        string[] names =
        [
            ".", "..", "...", "/", "A/..", "../A", "%2E", "%", "A?B", "A#B", "A\\B", "A+B", "É€😀", "A;B",
        ];

        foreach (var name in names)
        {
            await sandbox.Http.SubmitAsync(
                JsonSerializer.Serialize(new { type = "list", symbol = name, previousClose = 5 }));
            var encoded = Uri.EscapeDataString(name).Replace(".", "%2E", StringComparison.Ordinal);
            foreach (var route in new[] { "", "/book", "/events?limit=1" })
            {
                var body = await http.GetStringAsync(
                    new Uri($"http://{address.Authority}/v1/symbols/{encoded}{route}", asTyped));
                Assert.Equal(name, JsonElement.Parse(body).GetProperty("symbol").GetString());
            }
        }
    }
}
