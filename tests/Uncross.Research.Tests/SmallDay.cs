namespace Uncross.Research.Tests;

/// <summary>A day whose every result can be worked out by hand.</summary>
public sealed class SmallDay : IDisposable
{
    internal PlayedDay Day { get; } =
        new(File.ReadAllText(Checkout.PathOf("tests/Uncross.Research.Tests/small-day.jsonl")));

    public void Dispose() => Day.Dispose();
}
