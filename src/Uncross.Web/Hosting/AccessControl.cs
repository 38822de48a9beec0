using Microsoft.AspNetCore.Authorization;

namespace Uncross.Web;

/// <summary>
/// Finds out who is calling. With members configured, every route needs a token unless it is marked as open to all.
/// </summary>
internal sealed class AccessControl(Roster roster)
{
    private const string Scheme = "Bearer ";

    public Task AdmitAsync(HttpContext http, RequestDelegate next)
    {
        var route = http.GetEndpoint()?.Metadata;
        if (roster.IsSandbox)
        {
            http.Features.Set(Caller.Anyone);
            return SandboxGuard.RefuseStrangersAsync(http, next);
        }

        if (route?.GetMetadata<IAllowAnonymous>() is null)
        {
            var caller = new Caller(MemberCalling(http));
            if (route?.GetMetadata<RequiredRole>() is { } required)
            {
                caller.Require(required.Role, "This route");
            }

            http.Features.Set(caller);
        }

        return next(http);
    }

    private VenueMember MemberCalling(HttpContext http)
    {
        if (http.Request.Headers.Authorization is [{ } header]
            && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            && roster.Holder(header[Scheme.Length..].Trim()) is { } member)
        {
            return member;
        }

        http.Response.Headers.WWWAuthenticate = "Bearer";
        throw new Problem(
            StatusCodes.Status401Unauthorized,
            "unauthorized",
            "Send a member's token, as 'Authorization: Bearer TOKEN'.");
    }
}

/// <summary>Marks a route that only one role may use.</summary>
internal sealed record RequiredRole(Role Role);
