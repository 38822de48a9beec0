using Microsoft.AspNetCore.Authorization;

namespace Uncross.Web;

/// <summary>
/// Finds out who is calling. With members configured, every route needs a token unless it is marked as open to all.
/// </summary>
internal sealed class AccessControl(RosterFile roster)
{
    private const string Scheme = "Bearer ";

    public Task AdmitAsync(HttpContext http, RequestDelegate next)
    {
        if (roster.Current.IsSandbox)
        {
            http.Features.Set(Caller.Anyone);
            return SandboxGuard.RefuseStrangersAsync(http, next);
        }

        var isOpenToAll = http.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;
        return isOpenToAll ? next(http) : AdmitMemberAsync(http, next);
    }

    private static string? TokenIn(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            ? header[Scheme.Length..].Trim()
            : null;

    private async Task AdmitMemberAsync(HttpContext http, RequestDelegate next)
    {
        var token = TokenIn(http.Request);
        var member = MemberCalling(http, token);
        var caller = new Caller(member);
        if (http.GetEndpoint()?.Metadata.GetMetadata<RequiredRole>() is { } required)
        {
            caller.Require(required.Role, "This route");
        }

        http.Features.Set(caller);
        if (!EventStream.IsAskedBy(http.Request))
        {
            await next(http);
            return;
        }

        // A live stream would otherwise outlast its token.
        using var following = roster.Follow(current =>
        {
            var holder = current.Holder(token!);
            if (holder?.Name != member.Name || !holder.Roles.IsSupersetOf(member.Roles))
            {
                http.Abort();
            }
        });
        await next(http);
    }

    private VenueMember MemberCalling(HttpContext http, string? token)
    {
        if (token is not null && roster.Current.Holder(token) is { } member)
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
