using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Uncross.Web;

/// <summary>Turns every failure into RFC 9457 problem details.</summary>
internal static class ProblemResponses
{
    private const string NoSuchRoute = "There is no such route, or not for this method. /openapi/v1.json lists them.";
    private const string NodeFailed = "The node failed. Its log has the cause.";

    private static readonly string TooLarge = $"The body is larger than the limit of {WebServer.MaxBodyBytes} bytes.";

    public static async Task AnswerFailuresAsync(HttpContext http, RequestDelegate next)
    {
        http.Response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: Status404NotFound or Status405MethodNotAllowed })
            {
                await WriteAsync(http, new Problem(http.Response.StatusCode, "noSuchRoute", NoSuchRoute));
            }
        }
        catch (OperationCanceledException) when (http.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to answer.
        }
        catch (Exception error) when (!http.Response.HasStarted)
        {
            var problem = Explain(error);
            var answer = problem ?? new Problem(Status500InternalServerError, "internalError", NodeFailed);
            await WriteAsync(http, answer, error);
            if (problem is null)
            {
                throw;
            }
        }
    }

    private static Problem? Explain(Exception error) => error switch
    {
        Problem problem => problem,
        BadInputException bad => new(Status400BadRequest, "badInput", string.Join('\n', bad.Errors.Select(Describe))),
        BadHttpRequestException { StatusCode: Status413PayloadTooLarge } =>
            new(Status413PayloadTooLarge, "tooLarge", TooLarge),
        BadHttpRequestException bad => new(bad.StatusCode, "badInput", bad.Message),
        UnlistedSymbolException => Problem.NotListed(error.Message),
        NotInJournalException => new(Status404NotFound, "notInJournal", error.Message),
        VenueConflictException => new(Status409Conflict, "conflict", error.Message),
        KeyReusedException => new(Status422UnprocessableEntity, "keyReused", error.Message),
        VenueBusyException => Problem.Busy(error.Message),
        VenueUnavailableException { IsOutcomeUnknown: true } =>
            new(Status503ServiceUnavailable, "outcomeUnknown", error.Message),
        VenueUnavailableException => new(Status503ServiceUnavailable, "unavailable", error.Message),
        JournalException and not JournalDamagedException =>
            new(Status503ServiceUnavailable, "unavailable", "The database does not answer."),
        _ => null,
    };

    private static string Describe(InputError error) => error switch
    {
        { Line: > 0, Field: { } field } => $"command {error.Line}, field '{field}': {error.Cause}",
        { Line: > 0 } => $"command {error.Line}: {error.Cause}",
        { Field: { } field } => $"field '{field}': {error.Cause}",
        _ => error.Cause,
    };

    private static Task WriteAsync(HttpContext http, Problem problem, Exception? cause = null)
    {
        var details = new ProblemDetails
        {
            Type = "about:blank",
            Status = problem.Status,
            Title = ReasonPhrases.GetReasonPhrase(problem.Status),
            Detail = problem.Message,
        };
        details.Extensions["code"] = problem.Code;
        if (cause is BadInputException bad)
        {
            details.Extensions["errors"] = bad.Errors.Select(error => new
            {
                Command = error.Line > 0 ? error.Line : (long?)null,
                error.Field,
                error.Cause,
            });
        }

        http.Response.StatusCode = problem.Status;
        if (problem.Status is Status429TooManyRequests or Status503ServiceUnavailable)
        {
            http.Response.Headers.RetryAfter = "1";
        }

        return http.Response.WriteAsJsonAsync(details, MarketJson.Options, "application/problem+json");
    }
}
