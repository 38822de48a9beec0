using System.Net;

namespace Uncross.Web;

/// <summary>
/// A sandbox trusts whoever can reach its loopback port, and any page in a browser on this machine can. The Origin
/// check stops another site's page, and the Host check a name that its owner has pointed at 127.0.0.1.
/// </summary>
internal static class SandboxGuard
{
    public static Task RefuseStrangersAsync(HttpContext http, RequestDelegate next)
    {
        var host = http.Request.Host;
        if (!IsLoopback(host.Host))
        {
            throw Problem.Forbidden(
                "The Host header is not this machine. A sandbox answers only to localhost and loopback addresses.");
        }

        var origin = http.Request.Headers.Origin;
        if (origin.Count > 0
            && !string.Equals(origin, $"{http.Request.Scheme}://{host.Value}", StringComparison.OrdinalIgnoreCase))
        {
            throw Problem.Forbidden("The Origin header is another site's. A sandbox answers only its own pages.");
        }

        return next(http);
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
