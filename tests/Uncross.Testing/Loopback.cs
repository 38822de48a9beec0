namespace Uncross.Testing;

/// <summary>Gives the tests their ports in the way that the benchmarks get theirs.</summary>
public static class Loopback
{
    public static int FreePort() => Bench.FreePorts.One();

    /// <summary>The first of so many in a row.</summary>
    public static int FreePorts(int count) => Bench.FreePorts.InARow(count);
}
