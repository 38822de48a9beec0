namespace Uncross.Simulation;

/// <summary>The scenario in samples/day.jsonl, which the program carries with it.</summary>
public static class SampleDay
{
    public static void CopyTo(Stream output)
    {
        using var sample = typeof(SampleDay).Assembly.GetManifestResourceStream("day.jsonl")!;
        sample.CopyTo(output);
    }
}
