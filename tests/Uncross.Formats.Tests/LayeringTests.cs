using System.Xml.Linq;

namespace Uncross.Formats.Tests;

public class LayeringTests
{
    private static readonly string[][] TopToBottom =
    [
        ["Uncross.Cli"],
        ["Uncross.Web"],
        ["Uncross.Fix", "Uncross.Pitch"],
        ["Uncross.Cluster"],
        ["Uncross.Journal"],
        ["Uncross.Formats"],
        ["Uncross.Market"],
    ];

    private static readonly string[] Projects = Directory.GetFiles(Checkout.PathOf("src"), "*.csproj", SearchOption.AllDirectories);

    [Fact]
    public void Dependencies_point_down_only() => Assert.All(Projects, project =>
    {
        var layer = LayerOf(project);
        var references = XDocument.Load(project).Descendants("ProjectReference").Select(reference => reference.Attribute("Include")!.Value);

        Assert.True(layer >= 0, $"{project} has no place in the table.");
        Assert.All(references, reference => Assert.True(LayerOf(reference) > layer, $"{project} may not depend on {reference}."));
    });

    [Fact]
    public void The_rules_need_nothing_but_the_runtime() => Assert.All(
        typeof(SymbolMarket).Assembly.GetReferencedAssemblies(),
        assembly => Assert.StartsWith("System", assembly.Name, StringComparison.Ordinal));

    private static int LayerOf(string project) =>
        Array.FindIndex(TopToBottom, layer => layer.Contains(Path.GetFileNameWithoutExtension(project.Replace('\\', '/'))));
}
