using System.Globalization;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;

namespace Uncross.Web;

/// <summary>Reads the parts of a request. A wrong one is a 400 that names it.</summary>
internal static class RequestReader
{
    /// <summary>The symbol in <c>/v1/symbols/{symbol}</c>.</summary>
    public static Symbol Symbol(this HttpRequest request) => SymbolNamed(request.NameInPath("symbol"));

    public static Symbol SymbolNamed(string name)
    {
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

    /// <summary>Refuses any other parameter, so that a slip in a name is not taken for its absence.</summary>
    public static void TakesOnly(this HttpRequest request, params string[] names)
    {
        if (request.Query.Keys.Except(names).FirstOrDefault() is { } unknown)
        {
            var known = names switch
            {
                [] => "no parameters",
                [var one] => $"only {one}",
                _ => $"only {string.Join(", ", names[..^1])} and {names[^1]}",
            };
            throw Problem.BadField(Spelling.Printable(unknown), $"this route takes {known}");
        }
    }

    /// <summary>Null if the parameter is absent or empty.</summary>
    public static string? Text(this HttpRequest request, string name) => request.Query[name] switch
    {
        [] or [""] => null,
        [var one] => one,
        _ => throw Problem.BadField(name, $"give one {name}"),
    };

    public static bool Flag(this HttpRequest request, string name) => request.Query[name].ToString() switch
    {
        "true" => true,
        "" or "false" => false,
        _ => throw Problem.BadField(name, "it is true or false"),
    };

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
