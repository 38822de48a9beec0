using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

public class SessionReceiptsTests
{
    private readonly Receipts _receipts = new();

    [Fact]
    public void A_snapshot_keeps_only_the_keys_that_a_session_may_still_resend()
    {
        for (var number = 10UL; number <= 5000; number++)
        {
            Take(RequestOf(epoch: 1, number, answeredBelow: number - 2));
        }

        var snapshot = new Commit();
        _receipts.WriteTo(snapshot);
        var restored = new Receipts();
        snapshot.Receipts.ToList().ForEach(restored.Add);

        Assert.Equal(3, snapshot.Receipts.Count);
        Assert.Equal(4998, restored.RecordOf(RequestOf(1, 4998)));
        Assert.False(restored.IsStale(RequestOf(1, 4998)));
        Assert.True(restored.IsStale(RequestOf(1, 4997)));
    }

    [Fact]
    public void New_numbers_start_afresh_and_make_the_old_ones_stale()
    {
        Take(RequestOf(epoch: 1, 900, answeredBelow: 900));
        Assert.False(_receipts.IsStale(RequestOf(epoch: 2, 2)));

        Take(RequestOf(epoch: 2, 2));

        Assert.True(_receipts.IsStale(RequestOf(epoch: 1, 901)));
    }

    private static Request RequestOf(long epoch, ulong number, ulong answeredBelow = 1)
    {
        var request = Submission.RequestOf([Order("b")], $"{epoch} {number}");
        request.Origin = new Origin { Session = "A", Epoch = epoch, Number = number, AnsweredBelow = answeredBelow };
        return request;
    }

    private void Take(Request request) => _receipts.Add(new Receipt
    {
        Key = request.Key,
        Remembered = true,
        Record = (long)request.Origin.Number,
        Origin = request.Origin,
    });
}
