namespace Uncross.Web;

/// <summary>Bounds the memory that request bodies hold, however many callers send the largest at once.</summary>
internal sealed class Intake
{
    public const long MaxBytes = 64L * WebServer.MaxBodyBytes;

    private long _held;

    public async Task AdmitAsync(HttpContext http, RequestDelegate next)
    {
        // A body of unknown length may turn out to be the largest.
        var bytes = HttpMethods.IsPost(http.Request.Method)
            ? Math.Min(http.Request.ContentLength ?? long.MaxValue, WebServer.MaxBodyBytes)
            : 0;
        var held = Interlocked.Add(ref _held, bytes);
        try
        {
            if (bytes > 0 && held > MaxBytes)
            {
                throw Problem.Busy($"This node has its limit of {MaxBytes} bytes of requests. Nothing was applied.");
            }

            await next(http);
        }
        finally
        {
            Interlocked.Add(ref _held, -bytes);
        }
    }
}
