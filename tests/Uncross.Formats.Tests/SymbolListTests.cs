namespace Uncross.Formats.Tests;

public class SymbolListTests
{
    [Theory]
    [InlineData("""{"type":"list","symbol":"BRK.B","previousClose":20.1}""")]
    [InlineData("Symbol;Previous Close\nBRK.B;20,10\n")]
    [InlineData("Listed today\ntype,symbol,previousClose\nlist,BRK.B,$20.10\n")]
    [InlineData("Name,Volume,Last Price\nBRK.B,5,20.10\n")]
    public void Each_form_gives_the_same_listing(string text) =>
        Assert.Equal([(new Symbol("BRK.B"), new Listing { PreviousClose = Price.Of(20.10m) })], Read(text).Listings);

    [Fact]
    public void Rows_of_a_Cboe_download_that_cannot_be_listed_are_named()
    {
        var list = Read("Name,Volume,Last Price\nWEL WS,1,0.05\nIDLE,0,0.00\nWEL WS,1,0.06\n,1,2\n");

        Assert.Equal("WEL WS", Assert.Single(list.Listings).Symbol.Name);
        Assert.Equal(
            [(3, "Last Price"), (4, "Name"), (5, "Name")], list.Skipped.Select(row => ((int)row.Line, row.Field)));
        Assert.StartsWith("'IDLE' has no usable last price", list.Skipped[0].Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"type":"resume","symbol":"A"}""", "takes 'list' commands")]
    [InlineData("symbol,previousClose\nA,1\nA,2", "already listed")]
    [InlineData("symbol,previousClose\n", "lists no symbols")]
    public void A_faulty_list_is_an_error(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read(text)).Message, StringComparison.Ordinal);

    private static SymbolList Read(string text) => SymbolList.Read(InputFile.FromText("symbols", text));
}
