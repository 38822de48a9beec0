using System.Globalization;

namespace Uncross.Conformance;

public class ReferenceDataTests
{
    [Fact]
    public void The_calendar_has_NYSEs_opens_and_closes_from_2001_to_2022()
    {
        var (first, last) = (new DateOnly(2001, 1, 1), new DateOnly(2022, 12, 31));
        var published = PublicData.Rows("calendar/xnys.csv").Skip(1)
            .Select(row => (Open: Instant(row[1]), Close: Instant(row[2])))
            .Where(day => day.Open.Year >= first.Year && day.Open.Year <= last.Year);

        var ours = Enumerable.Range(0, last.DayNumber - first.DayNumber + 1).Select(first.AddDays)
            .Select(date => (Date: date, Kind: TradingCalendar.Standard.KindOf(date)))
            .Where(day => day.Kind != DayKind.Closed)
            .Select(day => (Bell(day.Date, 9, 30), Bell(day.Date, day.Kind == DayKind.Full ? 16 : 13, 0)));

        Assert.Equal(published, ours);

        static DateTimeOffset Instant(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);

        static DateTimeOffset Bell(DateOnly date, int hour, int minute) =>
            EasternTime.InstantOf(date, TimeOfDay.At(hour, minute));
    }

    [Fact]
    public void Cboes_download_lists_every_symbol_that_has_a_last_price_and_names_the_rest()
    {
        var rows = PublicData.Rows("listings/bats_symbols.csv").Skip(1)
            .ToLookup(row => decimal.Parse(row[6], CultureInfo.InvariantCulture) > 0);

        var list = SymbolList.Read(PublicData.PathOf("listings/bats_symbols.csv"));

        Assert.Equal(
            rows[true].Select(row => (row[0], decimal.Parse(row[6], CultureInfo.InvariantCulture))),
            list.Listings.Select(listed => (listed.Symbol.Name, listed.Listing.PreviousClose!.Value.Dollars)));
        Assert.Equal(rows[false].Select(row => row[0]), list.Skipped.Select(row => row.Cause.Split('\'')[1]));
    }
}
