using static Uncross.Formats.Tests.Files;

namespace Uncross.Formats.Tests;

public class SpreadsheetCellTests
{
    private const string Plain = "type,date,symbol,previousClose\nday,2017-12-01\nlist,,ACME,20\n";

    [Theory]
    [InlineData("type,date,symbol,previousClose,Remarks\nday,2017-12-01,,,Friday\nlist,,ACME,20,\"so, so\"\n")]
    [InlineData("Note,type,date,symbol,previousClose,comments\na,day,2017-12-01\nonly a note\n,list,,ACME,20,b\n")]
    [InlineData("Comment,type,date,symbol,previousClose\n#1,day,2017-12-01\n#2 lists it,list,,ACME,20\n")]
    [InlineData("type,date,symbol,previousClose\nday,43070\nlist,,ACME,20\n")]
    [InlineData("type;date;symbol;previousClose\nday;43070,00\nlist;;ACME;20\n")]
    public void Remarks_are_passed_over_and_a_serial_number_is_a_date(string saved) =>
        Assert.Equal(Written(Read(Plain)), Written(Read(saved)));

    [Theory]
    [InlineData("type,date,Memo\nday,2017-12-01,a\n", "Memo")]
    [InlineData("type,date\nday,43070.5\n", "date")]
    [InlineData("type,date\nday,2017\n", "date")]
    public void Any_other_column_or_number_is_still_an_error(string text, string field) =>
        Assert.Equal(field, Assert.Single(ErrorsIn(text)).Field);

    [Theory]
    [InlineData(
        "{'collarRangeLow':'8%'}", "'rules':{'collarRangeLow':'1%'}", "collarRangeLow to 1%, which overrides the 8%")]
    [InlineData(
        "{'collarRangeLow':'10%'}", "'rules':{'collarRangeLow':'1%'}", "collarRangeLow to 1%, which overrides the 10%")]
    [InlineData("{'edition':2017}", "'rules':{'closeCutOff':'15:58'}", "closeCutOff to 15:58:00")]
    [InlineData("{'closures':['2017-12-01']}", "'hours':'full'", "hours to full, which overrides the closed")]
    [InlineData("{'collarRangeLow':'8%'}", "'rules':{'collarRangeLow':'8%','extension':'1m'}", null)]
    public void A_day_that_overrides_the_rules_file_is_warned_of(string file, string day, string? warning)
    {
        var rules = RulesFile.Read(InputFile.FromText("rules", file.Replace('\'', '"')));
        var text = $"{{'type':'day','date':'2017-12-01',{day}}}".Replace('\'', '"');
        using var scenario = new Scenario(InputFile.FromText("day", text), ScenarioFormat.Scenario, rules);

        Assert.Single(scenario.Lines());

        Assert.Equal(warning is null ? 0 : 1, scenario.Notes.Count);
        Assert.All(scenario.Notes, note => Assert.Contains(warning!, note, StringComparison.Ordinal));
    }
}
