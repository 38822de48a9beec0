using System.Net;
using System.Text.Json;

namespace Uncross.Testing;

public sealed record Reply(HttpResponseMessage Response, string Body)
{
    public JsonElement Json => Response.StatusCode == HttpStatusCode.OK
        ? JsonElement.Parse(Body)
        : throw new InvalidOperationException($"{Response.StatusCode}: {Body}");

    /// <summary>Those fields of each item, such as <c>accepted b1</c>.</summary>
    public IEnumerable<string> Each(params string[] fields) => Json.EnumerateArray().Select(item =>
        string.Join(
            ' ', fields.Where(field => item.TryGetProperty(field, out _)).Select(field => item.GetProperty(field))));

    public void AssertProblem(int status, string words)
    {
        Assert.Equal(
            (status, "application/problem+json"),
            ((int)Response.StatusCode, Response.Content.Headers.ContentType?.MediaType));
        Assert.Contains(words, JsonElement.Parse(Body).GetProperty("detail").GetString(), StringComparison.Ordinal);
        Assert.Equal(status is 429 or 503, Response.Headers.RetryAfter is not null);
    }
}
