namespace Uncross.Boe.Tests;

public class CodecTests(SharedSandbox sandbox) : IClassFixture<SharedSandbox>
{
    private static readonly byte[][] Requests =
    [
        Order(
            "a", "S1", '1', 100, 20, (1, 0x08, Text("M", 1)), (1, 0x20, Text("6", 1)), (3, 0x80, Number(1L << 60, 8))),
        Order("b", "S1", '5', 100, 20, (1, 0x80, Number(10, 4)), (3, 0x08, Number(5, 2)), (3, 0x20, Text("DF", 3))),
        Order("c", "S1", '1', 5, 1, (4, 0x01, Number(20180119, 4)), (4, 0x02, Dollars(20)), (4, 0x04, Text("1", 1))),
        Order("d", "S1", '2', 100, 20, (1, 0x10, Text("4", 1)), (6, 0x02, Dollars(19)), (3, 0x10, Dollars(0))),
        Modify("b", "b", 200, 20, (2, 0x01, Number(20, 4))),
        Cancel("b"),
        Purge("FBN", "p", (1, 0x01, Text("MPID", 4)), (2, 0x80, [1])),
    ];

    [Fact]
    public void Reading_and_writing_a_message_allocates_nothing()
    {
        var message = new BoeMessage();
        var written = new byte[BoeCodec.MaxWrittenLength];
        Array.ForEach(Requests, request => Assert.Equal(request, written[..RoundTrip(request)]));

        var before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var request in Requests)
        {
            RoundTrip(request);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        int RoundTrip(byte[] request)
        {
            BoeCodec.Read(request, message);
            return BoeCodec.Write(message, written);
        }
    }

    [Fact]
    public void A_mutated_message_is_refused_or_is_written_back_as_it_came_in_bounded_memory()
    {
        const int Mutants = 100_000;
        var random = new Random(1);
        var message = new BoeMessage();
        var written = new byte[BoeCodec.MaxWrittenLength];
        var login = Login("A", "1", "p", Received(true, (1, 5), (2, 0)), Returns(0x25, 0x01, 0x41));
        var whole = 0;
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < Mutants; i++)
        {
            var mutant = Mutated(Requests[i % Requests.Length], random);
            if (BoeCodec.Read(mutant, message) == ReadResult.Whole)
            {
                whole++;
                Assert.True(written.AsSpan(0, BoeCodec.Write(message, written)).SequenceEqual(mutant));
            }

            if (i % 20 == 0 && LoginMessages.ReadRequest(Mutated(login, random)) is { } request)
            {
                Assert.True(Record.Exception(() => new LoginGroups(request.Groups)) is null or LoginRefusedException);
            }
        }

        Assert.InRange(whole, Mutants / 10, Mutants - (Mutants / 10));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Mutants * 2000L);
    }

    [Fact]
    public void Mutated_requests_never_fail_a_session()
    {
        var random = new Random(2);
        var message = new BoeMessage();
        var mutants = Enumerable.Range(0, 6000).Select(i => Mutated(Requests[i % Requests.Length], random).Numbered(0))
            .Where(mutant => BoeCodec.Read(mutant, message) is ReadResult.Whole or ReadResult.UnknownBit)
            .Where(mutant => Requests.Any(request => request[4] == mutant[4]));
        using var firm = sandbox.Exchange.LogInOverBoe(sandbox.NewSymbol());

        firm.Send([.. mutants, Framed(0x02)]);

        var answers = new List<BoeReply>();
        while (firm.Next() is { } answer)
        {
            answers.Add(answer);
        }

        Assert.Equal((BoeReply.Logout, 'U'), (answers[^1].Type, answers[^1].Reason));
        Assert.Contains(answers, answer => answer.Type == BoeReply.Acknowledgment);
        Assert.DoesNotContain(answers, answer => answer is { Type: BoeReply.Rejected, Reason: 'Z' });
    }

    // Its frame stays right, because the inbox checks that before the codec is called.
    private static byte[] Mutated(byte[] message, Random random)
    {
        var bytes = message.ToArray();
        if (random.Next(8) == 0)
        {
            Array.Resize(ref bytes, Math.Max(10, bytes.Length + random.Next(-20, 20)));
        }

        for (var changes = random.Next(1, 4); changes > 0; changes--)
        {
            bytes[random.Next(4, bytes.Length)] = random.Next(3) == 0 ? (byte)0xFF : (byte)random.Next(128);
        }

        Number(bytes.Length - 2, 2).CopyTo(bytes, 2);
        return bytes;
    }
}
