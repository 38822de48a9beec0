using System.Xml.Linq;

namespace Uncross.Formats.Tests;

public class LayeringTests
{
    private static readonly string[][] TopToBottom =
    [
        ["Uncross.Cli"],
        ["Uncross.Bench", "Uncross.Research"],
        ["Uncross.Web", "Uncross.Fix", "Uncross.Boe", "Uncross.Pitch"],
        ["Uncross.Simulation"],
        ["Uncross.Members"],
        ["Uncross.Cluster"],
        ["Uncross.History"],
        ["Uncross.Journal"],
        ["Uncross.Journal.Generator"],
        ["Uncross.Formats"],
        ["Uncross.Market"],
        ["Uncross.Market.Analyzer"],
    ];

    private static readonly string[] Projects = [.. Directory.GetDirectories(Checkout.PathOf("src")).Select(NameOf)];

    [Fact]
    public void Dependencies_point_down_only() => Assert.All(Projects, project =>
    {
        var layer = LayerOf(project);

        Assert.True(layer >= 0, $"{project} has no place in the table.");
        Assert.All(
            ReferencesOf(project),
            reference => Assert.True(LayerOf(reference) > layer, $"{project} may not depend on {reference}."));
    });

    [Fact]
    public void The_journal_needs_no_file_format() =>
        Assert.Equal(["Uncross.Journal.Generator", "Uncross.Market"], ReferencesOf("Uncross.Journal").Order());

    [Fact]
    public void Only_the_rules_show_their_internals_to_another_part_of_the_product() =>
        Assert.All(Projects.Except(["Uncross.Market"]), project =>
        {
            var friends = ItemsOf(project, "InternalsVisibleTo");
            var notTests = friends.Where(friend => !Directory.Exists(Checkout.PathOf($"tests/{friend}")));

            Assert.True(!notTests.Any(), $"{project} has the friend {notTests.FirstOrDefault()}. Make its API public.");
        });

    [Fact]
    public void Each_project_has_its_own_tests() => Assert.All(
        Projects.Except(["Uncross.Journal.Generator", "Uncross.Market.Analyzer"]),
        project => Assert.True(
            File.Exists(Checkout.PathOf($"tests/{project}.Tests/{project}.Tests.csproj")), $"{project} has no tests."));

    [Fact]
    public void The_rules_need_nothing_but_the_runtime() => Assert.All(
        typeof(SymbolMarket).Assembly.GetReferencedAssemblies(),
        assembly => Assert.StartsWith("System", assembly.Name, StringComparison.Ordinal));

    private static string NameOf(string path) =>
        Path.GetFileName(path).Replace(".csproj", "", StringComparison.Ordinal);

    private static int LayerOf(string project) => Array.FindIndex(TopToBottom, layer => layer.Contains(project));

    private static IEnumerable<string> ReferencesOf(string project) =>
        ItemsOf(project, "ProjectReference").Select(NameOf);

    private static IEnumerable<string> ItemsOf(string project, string kind)
    {
        var folder = Checkout.PathOf($"src/{project}");
        var imports = Directory.GetFiles(folder, "*.targets", SearchOption.AllDirectories)
            .Where(path => !path.StartsWith(Path.Combine(folder, "obj"), StringComparison.Ordinal));
        return imports.Append(Path.Combine(folder, $"{project}.csproj"))
            .SelectMany(path => XDocument.Load(path).Descendants(kind))
            .Select(item => item.Attribute("Include")!.Value);
    }
}
