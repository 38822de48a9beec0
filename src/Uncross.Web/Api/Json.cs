namespace Uncross.Web;

internal static class Json
{
    public static IResult Of<T>(T value) => Results.Json(value, MarketJson.Options);
}
