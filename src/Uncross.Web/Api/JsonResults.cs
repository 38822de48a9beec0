namespace Uncross.Web;

internal static class JsonResults
{
    public static IResult Of<T>(T value) => Results.Json(value, MarketJson.Options);
}
