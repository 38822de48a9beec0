using System.IO.Compression;
using System.Text;

namespace Uncross.Formats.Tests;

/// <summary>Small files in memory, and what the readers make of them.</summary>
internal static class Files
{
    public const string Head = """
        {"type":"day","date":"2017-12-01"}
        {"type":"list","symbol":"ACME","previousClose":20}

        """;

    public static readonly string EveryCommand = Unfolded("""
        {"type":"day","date":"2017-12-01"}
        {"time":"00:00:00","type":"list","symbol":"ACME","kind":"etp","listing":"NYSE","previousClose":20.00,
            "tier":1,"roundLot":10}
        {"time":"00:00:00","type":"list","symbol":"NEW CO","kind":"stock","listing":"own","issuePrice":0.1234}
        {"time":"00:00:00","type":"list","symbol":"C20","kind":"option","listing":"own","underlying":"ACME",
            "ticks":"pennyPilot","expiry":"2017-12-15"}
        {"time":"00:00:00","type":"list","symbol":"ACME171215C00020000","kind":"option","listing":"own",
            "underlying":"ACME","expiry":"none"}
        {"time":"09:00:00.000000001","type":"order","symbol":"ACME","member":"M","id":"1","side":"short","qty":5,
            "price":"market","tif":"open"}
        {"time":"09:00:00.25","type":"order","symbol":"ACME","member":"M","id":"é\"\n","side":"buy","qty":500,
            "price":10.045,"tif":"gtd","late":true,"postOnly":true,"iso":true,"slide":false,"prevent":"both",
            "customer":true,"expires":"10:00:00","stop":9.00,"display":0,"minQty":3,"peg":"primary","pegOffset":-0.01,
            "discretion":0.05,"partialPostOnly":12.5}
        {"time":"09:01:00","type":"replace","symbol":"ACME","member":"M","id":"1","newId":"2","qty":7,"price":"market",
            "stop":1.00,"display":1}
        {"time":"09:01:00","type":"cancel","symbol":"ACME","member":"M","id":"2"}
        {"time":"09:01:00","type":"cross","symbol":"C20","member":"M","id":"x","qty":1000,"price":1.05}
        {"time":"09:01:00","type":"cross","symbol":"C20","member":"M","id":"x","qty":1000,"price":1.05,"side":"sell",
            "contraMember":"N","contraId":"y"}
        {"time":"09:01:00","type":"order","symbol":"ACME","member":"M","id":"3","side":"shortExempt","qty":5,
            "price":"market","tif":"close","firstSession":"15:15:00","lastSession":"15:49:00"}
        {"time":"09:01:00","type":"quote","symbol":"ACME","venue":"NYSE","bid":19.99,"ask":20.01}
        {"time":"09:01:00","type":"print","symbol":"ACME","venue":"NYSE","price":20.005,"qty":7,"eligible":false}
        {"time":"09:01:00","type":"bands","symbol":"ACME","lower":19.00,"upper":21.00}
        {"time":"09:01:00","type":"officialClose","symbol":"ACME","price":20.00,"venue":"ARCA"}
        {"time":"09:01:00","type":"designate","symbol":"ACME","venue":"ARCA"}
        {"time":"09:01:00","type":"halt","symbol":"ACME","reason":"news"}
        {"time":"09:01:00","type":"resume","symbol":"ACME"}
        {"time":"09:01:00","type":"reschedule","symbol":"ACME","auction":"halt","to":"10:00:00","force":true}
        {"time":"09:01:00","type":"suspend","symbol":"ACME","auction":"close"}
        {"time":"09:01:00","type":"review","symbol":"ACME","tradeId":4}
        {"time":"09:01:00","type":"cancelAll","symbol":"ACME","member":"M","side":"sell","lockOut":true,"by":"OPS"}
        {"time":"09:01:00","type":"cancelAll","member":"M"}
        {"time":"09:01:00","type":"unlock","symbol":"ACME","member":"M","by":"OPS"}
        {"time":"09:01:00","type":"unlock","member":"M"}
        {"time":"09:01:00","type":"shortSaleTest","symbol":"ACME","on":false}
        {"time":"09:01:00","type":"breaker","level":2}
        {"time":"09:01:00","type":"outage","until":"09:02:00"}
        {"time":"09:02:00","type":"refuse","symbol":"ACME","request":"order","member":"M","id":"9",
            "reason":"offTick","text":"Too fine."}
        {"type":"day","date":"2017-12-04","hours":"earlyClose","rules":{"marketCollarAmount":"0.25","printWait":"0.5s",
            "marketCloseCutOff":"15:49:00"}}

        """);

    /// <summary>
    /// Joins each indented line to the one before it, so that a long command can be written over several.
    /// </summary>
    public static string Unfolded(string text) => text.Replace("\n    ", "", StringComparison.Ordinal);

    public static InputFile Of(byte[] bytes, string name = "day.csv") => new(name, new MemoryStream(bytes));

    public static List<ScenarioLine> Read(
        byte[] bytes, ScenarioFormat format = ScenarioFormat.Scenario, string name = "day.csv")
    {
        using var scenario = new Scenario(Of(bytes, name), format, VenueRules.Default);
        return [.. scenario.Lines()];
    }

    public static List<ScenarioLine> Read(
        string text, ScenarioFormat format = ScenarioFormat.Scenario, string name = "day.csv") =>
        Read(Encoding.UTF8.GetBytes(text), format, name);

    public static IReadOnlyList<InputError> ErrorsIn(string text, ScenarioFormat format = ScenarioFormat.Scenario) =>
        Assert.Throws<BadInputException>(() => Read(text, format)).Errors;

    public static string Written(IEnumerable<ScenarioLine> lines)
    {
        var output = new MemoryStream();
        var writer = new ScenarioWriter(output);
        foreach (var line in lines)
        {
            writer.Write(line);
        }

        writer.Flush();
        return Encoding.UTF8.GetString(output.ToArray());
    }

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
