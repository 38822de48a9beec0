using System.Text;
using static Uncross.Formats.Tests.Files;

namespace Uncross.Formats.Tests;

/// <summary>
/// Each way in which people save a file gives the clean file's commands, or an error that names the cause.
/// </summary>
public class SavedFormsTests
{
    private static readonly string Json = Unfolded("""
        {"type":"day","date":"2017-12-01"}
        {"type":"list","symbol":"ACME","listing":"NYSEMKT","previousClose":1020.5}
        {"time":"09:30:00","type":"order","symbol":"ACME","member":"Café €","id":"b1","side":"buy",
            "qty":1000,"price":20.10,"postOnly":true}
        {"time":"13:05:00.5","type":"order","symbol":"ACME","id":"s1","side":"sell","qty":100,"price":"market"}

        """);

    private const string Csv = """
        type|date|time|symbol|listing|previousClose|member|id|side|qty|price|postOnly
        day|2017-12-01||||||||||
        list|||ACME|NYSEMKT|1020.5||||||
        order||09:30:00|ACME|||Café €|b1|buy|1000|20.10|true
        order||13:05:00.5|ACME||||s1|sell|100|market|

        """;

    private static readonly string Clean = Written(Read(Json));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_line_ends_and_gzip(string name, bool mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        foreach (var text in new[] { Json, Csv.Replace('|', ',') })
        {
            foreach (var end in new[] { "\n", "\r\n", "\r" })
            {
                byte[] bytes = [.. mark ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(end))];
                Assert.Equal(Read(text), Read(bytes));
                Assert.Equal(Clean, Written(Read(Gzip(bytes))));
            }
        }
    }

    [Theory]
    [InlineData("type|", "Orders, 1 December\n\nsep=;\ntype|")]
    [InlineData("\n", "|||\n||||\n\n# a comment with a \" in it\n")]
    [InlineData("|||||||\n", "\n")]
    [InlineData("|", " | ")]
    [InlineData("previousClose|member", " Previous Close |MEMBER")]
    [InlineData("postOnly", "\"POST_ONLY\"")]
    [InlineData("order", "Order")]
    [InlineData("NYSEMKT", "Nyse Mkt")]
    [InlineData("buy", "B")]
    [InlineData("buy", "BUY")]
    [InlineData("sell", "s")]
    [InlineData("market", "MKT")]
    [InlineData("true", "TRUE")]
    [InlineData("true", "yes")]
    [InlineData("20.10", "$20.10")]
    [InlineData("20.10", "\"20.1\"")]
    [InlineData("20.10", "\"20,10\"")]
    [InlineData("1020.5", "\"$1,020.50\"")]
    [InlineData("1020.5", "\"1.020,50\"")]
    [InlineData("1020.5", "\"1\u00A0020,5\"")]
    [InlineData("1020.5", "1.0205E+03")]
    [InlineData("1000", "\"1,000\"")]
    [InlineData("1000", "1000.0")]
    [InlineData("09:30:00", "9:30")]
    [InlineData("09:30:00", "9:30:00 AM")]
    [InlineData("13:05:00.5", "\"1:05:00,500 p.m.\"")]
    [InlineData("2017-12-01", "2017/12/01")]
    [InlineData("2017-12-01", "20171201")]
    [InlineData("2017-12-01", "1-Dec-2017")]
    [InlineData("2017-12-01", "2017-12-01 00:00:00")]
    public void Spreadsheet_forms_under_each_separator(string clean, string saved)
    {
        foreach (var separator in ",;\t|")
        {
            Assert.Equal(
                Clean, Written(Read(Csv.Replace(clean, saved, StringComparison.Ordinal).Replace('|', separator))));
        }
    }

    [Theory]
    [InlineData("\"qty\":1000", "\"QTY\": \"1,000\"")]
    [InlineData("20.10", "\"$20.10\"")]
    [InlineData("20.10", "2.01e1")]
    [InlineData("\"postOnly\":true", "\"Post Only\":\"TRUE\",\"stop\":null,")]
    [InlineData("\"market\"", "\"MKT\"")]
    [InlineData("Café", "Caf\\u00e9")]
    public void Json_forms(string clean, string saved) =>
        Assert.Equal(Clean, Written(Read(Json.Replace(clean, saved, StringComparison.Ordinal))));

    [Theory]
    [InlineData("2017-12-01", "03/04/2017", 2, "date", "write 2017-03-04 or 2017-04-03")]
    [InlineData("2017-12-01", "12/1/17", 2, "date", "not a date")]
    [InlineData("20.10", "1,234", 4, "price", "write 1234 or 1.234")]
    [InlineData("1000", "1.000", 4, "qty", "write 1000 or 1")]
    [InlineData("1000|20.10", "1000,0|1.234", 4, "price", "also has decimal commas")]
    [InlineData("20.10", "1,2,3", 4, "price", "not a number")]
    [InlineData("20.10", "€20.10", 4, "price", "not a number")]
    [InlineData("09:30:00", "0.3958", 4, "time", "not a time of day")]
    [InlineData("09:30:00", "13:30 PM", 4, "time", "not on the clock")]
    [InlineData("true", "true|7", 4, null, "column 13 has no name")]
    [InlineData("b1", "\"b1", 4, null, "quotation mark")]
    [InlineData("|price", "|prise", 1, "prise", "did you mean 'price'?")]
    [InlineData("type|", "tpye|", 1, "tpye", "did you mean 'type'?")]
    [InlineData("|price", "|qty", 1, "qty", "two columns")]
    public void What_could_be_misread_is_an_error(string clean, string saved, int line, string? field, string cause)
    {
        var error = ErrorsIn(Csv.Replace(clean, saved, StringComparison.Ordinal))[0];

        Assert.Equal((line, field), (error.Line, error.Field));
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("12/25/2017")]
    [InlineData("25.12.2017")]
    [InlineData("December 25, 2017")]
    public void A_date_that_can_mean_one_day_only_is_read(string text) =>
        Assert.Equal(new DateOnly(2017, 12, 25), Dates.Read(text));

    [Theory]
    [InlineData("12:00 AM", 0)]
    [InlineData("12:00 PM", 12)]
    public void Twelve_o_clock(string text, int hour) => Assert.Equal(TimeOfDay.At(hour, 0), Times.Read(text));

    [Fact]
    public void Lines_are_numbered_as_an_editor_numbers_them_across_buffers()
    {
        var padding = string.Concat(Enumerable.Repeat("#\r\n", 100_000));

        Assert.Equal(100_003, Assert.Single(ErrorsIn(Head + padding + "{}")).Line);
        Assert.Equal(100_006, Assert.Single(ErrorsIn(Csv + padding + "x|")).Line);
    }

    [Fact]
    public void A_gzip_file_cut_short_is_an_error()
    {
        var packed = Gzip(Encoding.UTF8.GetBytes(Json));

        Assert.Contains(
            "gzip", Assert.Throws<BadInputException>(() => Read(packed[..^6])).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_in_two_encodings_is_an_error()
    {
        byte[] bytes =
        [
            .. Encoding.UTF8.GetBytes(Json),
            .. Encoding.Latin1.GetBytes("""{"type":"cancel","symbol":"ACME","id":"é"}"""),
        ];

        var error = Assert.Throws<BadInputException>(() => Read(bytes));

        Assert.Contains("line 5: the file mixes UTF-8", error.Message, StringComparison.Ordinal);
    }
}
