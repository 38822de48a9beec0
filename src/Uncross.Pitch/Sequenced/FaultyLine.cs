namespace Uncross.Pitch;

/// <summary>
/// Drops, doubles or swaps some datagrams. The same seed spoils the same ones, counting from the first.
/// </summary>
internal sealed class FaultyLine(FeedFaults faults, Action<byte[]> transmit)
{
    private readonly Random _random = new(faults.Seed);
    private byte[]? _overtaken;

    public void Send(byte[] block)
    {
        // Heartbeats come by the wall clock, so they take no turn of the dice. They are how a reader finds a loss.
        if (block[PitchCodec.CountOffset] == 0)
        {
            TransmitOvertaken();
            transmit(block);
            return;
        }

        var roll = _random.NextDouble();
        if (roll < faults.Dropped)
        {
            return;
        }

        if (roll < faults.Dropped + faults.Swapped && _overtaken is null)
        {
            _overtaken = block;
            return;
        }

        transmit(block);
        if (roll >= 1 - faults.Doubled)
        {
            transmit(block);
        }

        TransmitOvertaken();
    }

    private void TransmitOvertaken()
    {
        if (_overtaken is { } block)
        {
            _overtaken = null;
            transmit(block);
        }
    }
}
