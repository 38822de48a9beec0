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
/// QuickFIX's acceptance transcripts that need no application, against <c>serve</c>. Each Logon gains the member's
/// token.
/// </summary>
public partial class TranscriptTests(TranscriptVenue venue) : IClassFixture<TranscriptVenue>
{
    private static readonly string[] Ignored = ["9", "10", "52", "58", "122"];

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(PublicData.PathOf("fix42/definitions")).Select(path => Path.GetFileName(path))
            .Where(name => SessionLevel().IsMatch(name))];

    [Fact]
    public void There_are_34() => Assert.Equal(34, Names.Count);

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
                Play(step.Groups["action"].Value, step.Groups["wire"].Value, step.Groups["text"].Value, wires);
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

    [GeneratedRegex(
        @"^(1[a-e]_|2[abceioqt]_|4[ab]_|6_|7_|8_OnlyAdminMessages|10_|11[a-c]_|13b_|14[acd]_|AlreadyLoggedOn)")]
    private static partial Regex SessionLevel();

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
                wires[wire].Write(Filled(text));
                break;
            default:
                Assert.Equal(Comparable(new FixMessage(text)), Comparable(wires[wire].Read()));
                break;
        }
    }
}
