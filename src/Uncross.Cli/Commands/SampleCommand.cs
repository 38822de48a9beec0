namespace Uncross.Cli;

internal static class SampleCommand
{
    public static Command Create()
    {
        var command = new Command(
            "sample",
            "Prints the sample day: a scenario with every kind of auction, to play or to start your own from.");
        command.SetAction(_ =>
        {
            using var output = Console.OpenStandardOutput();
            SampleDay.CopyTo(output);
        });
        return command.WithExamples("uncross sample | uncross run -");
    }
}
