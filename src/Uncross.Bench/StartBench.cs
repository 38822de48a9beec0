namespace Uncross.Bench;

/// <summary>From a process's start until its node is ready.</summary>
internal static class StartBench
{
    public static async Task RunAsync(BenchContext bench)
    {
        var starts = await bench.RepeatAsync(9, () => BenchContext.SecondsAsync(async () =>
        {
            using var node = new ServedNode(bench, ["--scratch", "--clock", ServedNode.StartOfWorkload]);
            await node.ReadyAsync();
        }));
        bench.Report("serve --scratch, until it is ready", "s", starts);
    }
}
