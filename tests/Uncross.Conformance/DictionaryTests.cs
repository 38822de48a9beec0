using QuickFix.DataDictionary;

namespace Uncross.Conformance;

public class DictionaryTests
{
    private static readonly DataDictionary Standard = new(PublicData.PathOf("fix42/FIX42.xml"));
    private static readonly DataDictionary Ours = new(Checkout.PathOf("src/Uncross.Fix/UncrossFIX42.xml"));

    public static TheoryData<string> Types => [.. "012345ADFGHej".Select(type => $"{type}")];

    [Theory]
    [MemberData(nameof(Types))]
    public void A_message_that_the_venue_takes_may_have_all_that_FIX_42_allows(string type) =>
        AssertAllows(Standard.Messages[type], Ours.Messages[type]);

    [Fact]
    public void So_may_its_header_and_trailer()
    {
        AssertAllows(Standard.Header, Ours.Header);
        AssertAllows(Standard.Trailer, Ours.Trailer);
    }

    private static void AssertAllows(DDMap standard, DDMap ours)
    {
        Assert.Empty(standard.Fields.Keys.Except(ours.Fields.Keys));
        Assert.Empty(ours.ReqFields.Except(standard.ReqFields));

        // The venue refuses a Logon that asks for encryption.
        var listed = ours.Fields.Values.Where(field => field.HasEnums() && field.Name != "EncryptMethod");
        foreach (var field in listed.Where(field => standard.IsField(field.Tag)))
        {
            Assert.Empty(standard.Fields[field.Tag].EnumDict.Keys.Except(field.EnumDict.Keys));
        }

        foreach (var (tag, group) in standard.Groups)
        {
            AssertAllows(group, ours.Groups[tag]);
        }
    }
}
