namespace Uncross.Cli;

internal static class SampleCommand
{
    public static Command Create()
    {
        var command = new Command(
            "sample", "Prints the sample day: a scenario with every kind of auction, to play or to start your own from.");
        command.SetAction(_ =>
        {
            using var output = Console.OpenStandardOutput();
            CopyTo(output);
        });
        return command.WithExamples("uncross sample | uncross run -");
    }

    public static void CopyTo(Stream output)
    {
        using var sample = typeof(SampleCommand).Assembly.GetManifestResourceStream("day.jsonl")!;
        sample.CopyTo(output);
    }
}
