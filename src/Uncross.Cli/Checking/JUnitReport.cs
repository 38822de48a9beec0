using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Uncross.Cli;

/// <summary>The results of <c>check</c> as JUnit XML, with a suite for each folder.</summary>
internal static class JUnitReport
{
    public static void Write(IReadOnlyList<CaseResult> results, Stream output)
    {
        var suites = results
            .GroupBy(result => Path.GetDirectoryName(result.Path) is { Length: > 0 } folder ? folder : ".")
            .Select(suite => new XElement(
                "testsuite", Totals(suite.Key, [.. suite]), suite.Select(result => TestCase(suite.Key, result))));
        var settings = new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) };
        using var writer = XmlWriter.Create(output, settings);
        new XDocument(new XElement("testsuites", Totals("uncross check", results), suites)).Save(writer);
    }

    private static XAttribute[] Totals(string name, IReadOnlyList<CaseResult> results) =>
    [
        new("name", Legal(name)),
        new("tests", results.Count),
        new("failures", results.Count(result => result.Differences.Count > 0)),
        new("errors", results.Count(result => result.Error is not null)),
        new("time", Math.Round(results.Sum(result => result.Took.TotalSeconds), 3)),
    ];

    private static XElement TestCase(string suite, CaseResult result) => new(
        "testcase",
        new XAttribute("classname", Legal(suite)),
        new XAttribute("name", Legal(Path.GetFileName(result.Path))),
        new XAttribute("file", Legal(result.Path)),
        new XAttribute("time", Math.Round(result.Took.TotalSeconds, 3)),
        result.HasPassed ? null : Fault(result));

    private static XElement Fault(CaseResult result) => new(
        result.Error is null ? "failure" : "error",
        new XAttribute("message", Legal(result.Report.First())),
        Legal(string.Join('\n', result.Report)));

    // XML cannot hold most control characters, even escaped.
    private static string Legal(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : $"\\u{rune.Value:x4}"));
}
