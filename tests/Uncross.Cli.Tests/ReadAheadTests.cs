namespace Uncross.Cli.Tests;

public class ReadAheadTests
{
    [Fact]
    public void Items_come_whole_and_in_order() =>
        Assert.Equal(Enumerable.Range(0, 50_001), ReadAhead.Of(Enumerable.Range(0, 50_001)));

    [Fact]
    public void A_fault_reaches_the_reader_as_it_was_thrown()
    {
        var items = Enumerable.Range(0, 50_000)
            .Select(number => number < 40_000 ? number : throw new FormatException("line 40000"));

        Assert.Equal("line 40000", Assert.Throws<FormatException>(() => ReadAhead.Of(items).ToList()).Message);
    }

    [Fact]
    public void A_reader_that_gives_up_leaves_nothing_reading()
    {
        var closed = new TaskCompletionSource();

        Assert.Equal(0, ReadAhead.Of(Endless()).First());
        Assert.True(closed.Task.IsCompleted);

        IEnumerable<int> Endless()
        {
            try
            {
                while (true)
                {
                    yield return 0;
                }
            }
            finally
            {
                closed.SetResult();
            }
        }
    }
}
