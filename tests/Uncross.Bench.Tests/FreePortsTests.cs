namespace Uncross.Bench.Tests;

public class FreePortsTests
{
    [Fact]
    public void No_port_is_given_twice_and_none_is_one_that_a_connection_could_take()
    {
        var ports = Enumerable.Range(0, 500).Select(_ => Loopback.FreePort()).ToList();

        Assert.Distinct(ports);
        Assert.All(ports, port => Assert.InRange(port, 1024, 32_767));
    }
}
