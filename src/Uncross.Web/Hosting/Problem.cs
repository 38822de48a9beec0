using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Uncross.Web;

/// <summary>Thrown by a route to answer with RFC 9457 problem details.</summary>
/// <param name="code">A word that never changes, for programs to test. The detail is for people.</param>
internal sealed class Problem(int status, string code, string detail) : Exception(detail)
{
    public int Status => status;

    public string Code => code;

    public static Problem Forbidden(string detail) => new(Status403Forbidden, "forbidden", detail);

    public static Problem NotListed(string detail) => new(Status404NotFound, "notListed", detail);

    public static Problem Busy(string detail) => new(Status429TooManyRequests, "busy", detail);

    public static BadInputException BadField(string field, string cause) =>
        new([new InputError("request", 0, field, cause)]);
}
