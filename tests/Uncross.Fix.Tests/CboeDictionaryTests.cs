using System.Xml.Linq;

namespace Uncross.Fix.Tests;

/// <summary>The dictionary of Cboe's dialect is made here, from the venue's own and what differs.</summary>
public class CboeDictionaryTests
{
    private const string Remark = " Cboe's dialect of the FIX 4.2 that Uncross speaks. CboeDictionaryTests writes it. ";

    [Fact]
    public void The_published_file_is_up_to_date()
    {
        var path = Checkout.PathOf("src/Uncross.Fix/UncrossCboeFIX42.xml");
        var wanted = $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{Derive()}\n";
        if (Environment.GetEnvironmentVariable("UNCROSS_REWRITE") is not null)
        {
            File.WriteAllText(path, wanted);
        }

        Assert.True(wanted == File.ReadAllText(path), "Run this test with UNCROSS_REWRITE=1 to write the file again.");
    }

    private static XDocument Derive()
    {
        var document = XDocument.Load(Checkout.PathOf("src/Uncross.Fix/UncrossFIX42.xml"));
        document.Nodes().OfType<XComment>().Single().Value = Remark;
        var fields = document.Root!.Element("fields")!;
        Declare(42, "OrigTime", "UTCTIMESTAMP");
        Declare(375, "ContraBroker", "STRING");
        Declare(382, "NoContraBrokers", "INT");
        Declare(9730, "TradeLiquidityIndicator", "STRING");
        Declare(9882, "FeeCode", "STRING");
        Named("message", "TradeCancelCorrect").Add(Optional("field", "OrigTime"));
        Named("message", "ExecutionReport").Add(
            Optional("field", "TradeLiquidityIndicator"),
            Optional("field", "FeeCode"),
            Optional("group", "NoContraBrokers", Optional("field", "ContraBroker")));
        fields.Elements().Single(field => field.Attribute("name")!.Value == "OrdRejReason").Elements()
            .Single(value => value.Attribute("enum")!.Value == OrdRejReasons.TooLateToEnter).Remove();
        return document;

        void Declare(int tag, string name, string type) =>
            fields.Elements().Last(field => (int)field.Attribute("number")! < tag).AddAfterSelf(new XElement(
                "field", new XAttribute("number", tag), new XAttribute("name", name), new XAttribute("type", type)));

        XElement Named(string kind, string name) =>
            document.Descendants(kind).Single(element => element.Attribute("name")!.Value == name);
    }

    private static XElement Optional(string kind, string name, params XElement[] inside) =>
        new(kind, new XAttribute("name", name), new XAttribute("required", "N"), inside);
}
