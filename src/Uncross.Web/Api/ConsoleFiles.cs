using System.Collections.Frozen;
using System.Security.Cryptography;
using Microsoft.Net.Http.Headers;

namespace Uncross.Web;

/// <summary>The console's page, scripts and chart library, from inside the assembly.</summary>
internal static class ConsoleFiles
{
    private const string Prefix = "console/";

    // The page may reach this node and nothing else. The chart library writes style elements of its own.
    private const string Policy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'; "
        + "frame-ancestors 'none'";

    private static readonly Lazy<FrozenDictionary<string, EmbeddedFile>> Files = new(() =>
        typeof(ConsoleFiles).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .ToFrozenDictionary(name => name[Prefix.Length..], Read));

    public static IResult Page(HttpResponse response) => File("index.html", response);

    public static IResult File(string file, HttpResponse response)
    {
        if (!Files.Value.TryGetValue(file, out var found))
        {
            return Results.NotFound();
        }

        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.CacheControl = "no-cache";
        var type = Path.GetExtension(file) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/javascript",
        };
        return Results.Bytes(found.Bytes, $"{type}; charset=utf-8", entityTag: found.Tag);
    }

    private static EmbeddedFile Read(string resource)
    {
        using var stream = typeof(ConsoleFiles).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var hash = Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 12);
        return new EmbeddedFile(bytes, new EntityTagHeaderValue($"\"{hash}\""));
    }

    private sealed record EmbeddedFile(byte[] Bytes, EntityTagHeaderValue Tag);
}
