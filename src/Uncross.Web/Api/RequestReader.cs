using System.Globalization;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;

namespace Uncross.Web;

/// <summary>Reads the parts of a request. A wrong one is a 400 that names it.</summary>
internal static class RequestReader
{
    /// <summary>The symbol in <c>/v1/symbols/{symbol}</c>.</summary>
    public static Symbol Symbol(this HttpRequest request)
    {
        var name = request.NameInPath("symbol");
        if (Market.Symbol.ProblemWith(name) is { } problem)
        {
            throw Problem.NotListed($"{Spelling.Quote(name)} is not listed: {problem}.");
        }

        return new Symbol(name);
    }

    /// <summary>The third part of a path such as <c>/v1/symbols/{symbol}</c>.</summary>
    public static string NameInPath(this HttpRequest request, string parameter)
    {
        // Routing leaves %2F as it is and decodes %25, so BRK/B and BRK%2FB can be told apart only in the raw target.
        var name = (string)request.RouteValues[parameter]!;
        var target = request.HttpContext.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var segments = target.Split('?')[0].Split('/');
        return name.Contains('%', StringComparison.Ordinal) && segments is ["", _, _, var rawName, ..]
            ? Uri.UnescapeDataString(rawName)
            : name;
    }

    /// <summary>The server takes a symbol or a member named <c>.</c> or <c>..</c> for a step in the path.</summary>
    public static Task KeepDotNames(HttpContext http, RequestDelegate next)
    {
        var target = http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        if (target.AsSpan().ContainsAny('.', '%')
            && target.Split('?')[0].Split('/') is ["", "v1", "symbols" or "members", var name, ..] segments
            && Uri.UnescapeDataString(name) is "." or "..")
        {
            segments[3] = Uri.UnescapeDataString(name);
            http.Request.Path = new PathString(string.Join('/', segments));
        }

        return next(http);
    }

    /// <summary>A whole number from the query. Both bounds are included.</summary>
    public static long? Number(this HttpRequest request, string name, long least, long most = long.MaxValue) =>
        Number(name, request.Query[name], least, most);

    public static long? Number(string name, StringValues given, long least, long most)
    {
        if (StringValues.IsNullOrEmpty(given))
        {
            return null;
        }

        var isNumber = long.TryParse(given, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= least && number <= most)
        {
            return number;
        }

        var range = most < int.MaxValue ? $"from {least} to {most}" : $"from {least}";
        throw Problem.BadField(name, $"{Spelling.Quote(given.ToString())} is not a whole number {range}");
    }

    /// <param name="read">Throws a <see cref="FormatException"/> that gives the cause.</param>
    public static T? Value<T>(this HttpRequest request, string name, Func<string, T> read)
        where T : struct
    {
        try
        {
            return request.Query[name].ToString() is { Length: > 0 } text ? read(text) : null;
        }
        catch (FormatException error)
        {
            throw Problem.BadField(name, error.Message);
        }
    }

    public static async Task<ReadOnlyMemory<byte>> BodyAsync(this HttpRequest request)
    {
        using var body = new MemoryStream((int)Math.Min(request.ContentLength ?? 0, WebServer.MaxBodyBytes));
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }
}
