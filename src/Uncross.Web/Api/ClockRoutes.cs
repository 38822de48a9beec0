using System.Text.Json;
using System.Text.Unicode;

namespace Uncross.Web;

internal sealed class ClockRoutes(Venue venue)
{
    private const string Shape = "the body is a JSON object with any of date, time and speed";

    public async Task<IResult> ReadAsync(CancellationToken cancel) => View(await venue.FreshClockAsync(cancel));

    public async Task<IResult> SetAsync(HttpRequest request, CancellationToken cancel)
    {
        DateOnly? date = null;
        TimeOfDay? time = null;
        double? speed = null;
        using var body = Parse(await request.BodyAsync());
        foreach (var field in body.RootElement.EnumerateObject())
        {
            switch (field.Name)
            {
                case "date":
                    date = Read(field, text => Dates.Read(text));
                    break;
                case "time":
                    time = Read(field, text => Times.Read(text));
                    break;
                case "speed":
                    speed = Read(field, ClockPlan.ReadSpeed);
                    break;
                default:
                    throw Problem.BadField(Spelling.Printable(field.Name), $"unknown field: {Shape}");
            }
        }

        if (date is null && time is null && speed is null)
        {
            throw new BadInputException("request", Shape);
        }

        return View(await venue.SetClockAsync(date, time, speed, cancel));
    }

    private static IResult View(ClockReading clock) => JsonResults.Of(ClockView.Of(clock));

    private static JsonDocument Parse(ReadOnlyMemory<byte> body)
    {
        try
        {
            var options = new JsonDocumentOptions
            {
                MaxDepth = FileLimits.MaxNesting,
                AllowDuplicateProperties = false,
            };
            var document = JsonDocument.Parse(body, options);
            if (document.RootElement.ValueKind != JsonValueKind.Object || !Utf8.IsValid(body.Span))
            {
                throw new JsonException();
            }

            return document;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new BadInputException("request", Shape);
        }
    }

    private static T Read<T>(JsonProperty field, Func<string, T> read)
    {
        try
        {
            return read(field.Value.ToString());
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            throw Problem.BadField(field.Name, error.Message);
        }
    }
}
