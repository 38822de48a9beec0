using System.Globalization;
using System.Text.RegularExpressions;

namespace Uncross.Conformance;

public sealed class TranscriptVenue : IDisposable
{
    internal Exchange Exchange { get; } = new Exchange(compId: "ISLD", members: ["{'name':'TW42','resetOnLogon':true}"])
        .Start();

    public void Dispose() => Exchange.Dispose();
}

/// <summary>
/// QuickFIX's acceptance transcripts, against <c>serve</c>. Each Logon gains the member's token, and each order a size
/// and an id that no other transcript has. Where a transcript's application echoes an order, the venue reports on it.
/// </summary>
public partial class TranscriptTests(TranscriptVenue venue) : IClassFixture<TranscriptVenue>
{
    // It wants a Security Definition (35=d) echoed, which the venue does not take.
    private const string LeftOut = "21_RepeatingGroupSpecifierWithValueOfZero.def";

    private static readonly string[] Ignored = ["9", "10", "52", "58", "122"];
    private static readonly string[] SharedWithReport = ["8", "34", "43", "49", "56", "11", "40", "54", "55", "167"];

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(PublicData.PathOf("fix42/definitions")).Select(path => Path.GetFileName(path))
            .Where(name => name != LeftOut)];

    [Fact]
    public void There_are_57() => Assert.Equal(57, Names.Count);

    [Theory]
    [MemberData(nameof(Names))]
    public void The_venue_answers_as_the_transcript_does(string name)
    {
        var wires = new Dictionary<string, FixWire>();
        try
        {
            foreach (var step in File.ReadLines(PublicData.PathOf($"fix42/definitions/{name}"))
                .Select(line => Step().Match(line.TrimEnd())).Where(step => step.Success))
            {
                var text = WithOwnId(step.Groups["text"].Value, name);
                Play(step.Groups["action"].Value, step.Groups["wire"].Value, text, wires);
            }
        }
        finally
        {
            wires.Values.ToList().ForEach(wire => wire.Dispose());
        }
    }

    private static string Filled(string text)
    {
        var timed = Time().Replace(text, time => FixWire.Time(SecondsFromNow(time.Groups[1].Value)));
        var isLogon = timed.Contains("\u000135=A\u0001", StringComparison.Ordinal);
        return FixWire.Frame(isLogon ? $"{timed}554={Exchange.TokenOf("TW42")}\u0001" : timed);

        static int SecondsFromNow(string offset) =>
            offset.Length > 0 ? int.Parse(offset, CultureInfo.InvariantCulture) : 0;
    }

    private static string Comparable(FixMessage? message) =>
        string.Join(
            '|', message?.Fields.Where(field => !Ignored.Contains(field.Tag)).Order()
                ?? Enumerable.Empty<(string, string)>());

    private static string WithOwnId(string text, string name) =>
        ClOrdId().Replace(text, id => id.Value + name[..3]);

    // A message that gives its own BodyLength is meant to be too long or too short for it.
    private static string WithSize(string text) =>
        text.Split('\u0001').Any(field => field.Split('=')[0] is "9" or "38")
            ? text
            : ClOrdId().Replace(text, "$0\u000138=100");

    private static void Compare(FixMessage expected, FixMessage? actual)
    {
        if (expected[35] != "D")
        {
            Assert.Equal(Comparable(expected), Comparable(actual));
            return;
        }

        Assert.Equal("8", actual?[35]);
        Assert.Equal(Shared(expected), Shared(actual!));

        static IEnumerable<(string, string)> Shared(FixMessage message) =>
            message.Fields.Where(field => SharedWithReport.Contains(field.Tag)).Order();
    }

    [GeneratedRegex("\u000111=[^\u0001]+")]
    private static partial Regex ClOrdId();

    [GeneratedRegex(@"^(?<action>[iIeE])((?<wire>\d),)?(?<text>.+)")]
    private static partial Regex Step();

    [GeneratedRegex(@"<TIME([-+]\d+)?>")]
    private static partial Regex Time();

    private void Play(string action, string wire, string text, Dictionary<string, FixWire> wires)
    {
        switch (action, text)
        {
            case ("i", "CONNECT"):
                wires.GetValueOrDefault(wire)?.Dispose();
                wires[wire] = new FixWire(venue.Exchange.FixPort);
                break;
            case ("i", "DISCONNECT"):
                wires[wire].Dispose();
                break;
            case ("e", "DISCONNECT"):
                Assert.Null(wires[wire].Read());
                break;
            case ("I", _):
                wires[wire].Write(Filled(WithSize(text)));
                break;
            default:
                Compare(new FixMessage(text), wires[wire].Read());
                break;
        }
    }
}
