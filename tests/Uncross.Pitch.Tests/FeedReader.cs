using System.Buffers.Binary;
using Uncross.Market;
using Uncross.Pitch;

namespace Uncross.Pitch.Tests;

/// <summary>
/// A feed handler: it builds books from PITCH alone, and fails on any message that makes no sense to it.
/// </summary>
internal sealed class FeedReader
{
    private readonly Dictionary<ulong, (string Symbol, bool IsBuy, long Shares, Price Price, long Arrival)> _orders =
        [];
    private readonly Dictionary<ulong, (string Symbol, long Shares)> _trades = [];
    private long _arrivals;

    public Dictionary<string, char> Statuses { get; } = [];

    /// <summary>The UDP payloads of a capture, with or without VLAN tags.</summary>
    public static IEnumerable<byte[]> Payloads(byte[] pcap)
    {
        for (var at = 24; at < pcap.Length;)
        {
            var frame = pcap[(at + 16)..(at += 16 + BinaryPrimitives.ReadInt32LittleEndian(pcap.AsSpan(at + 8)))];
            var udp = (frame[12] == 0x81 ? 18 : 14) + 20;
            yield return frame[(udp + 8)..(udp + BinaryPrimitives.ReadUInt16BigEndian(frame.AsSpan(udp + 4)))];
        }
    }

    public long Volume(string symbol) =>
        _trades.Values.Where(trade => trade.Symbol == symbol).Sum(trade => trade.Shares);

    public List<DepthLevel> Levels(string symbol, bool bids) =>
    [
        .. _orders.Values.Where(order => order.Symbol == symbol && order.IsBuy == bids)
            .GroupBy(
                order => order.Price,
                (price, orders) => new DepthLevel(price, orders.Sum(order => order.Shares), orders.Count()))
            .OrderBy(level => bids ? -level.Price.Units : level.Price.Units),
    ];

    /// <summary>The sizes at one price, first in the queue first.</summary>
    public List<long> Queue(string symbol, Price price) =>
        [.. _orders.Values.Where(order => order.Symbol == symbol && order.Price == price)
            .OrderBy(order => order.Arrival).Select(order => order.Shares)];

    public void Read(PitchMessage message)
    {
        switch (message.Type)
        {
            case PitchType.UnitClear:
                _orders.Clear();
                break;
            case PitchType.AddShort or PitchType.AddLong or PitchType.AddExpanded:
                _orders.Add(
                    message.OrderId,
                    (message.Symbol!, message.Code == 'B', message.Shares, message.Price, ++_arrivals));
                break;
            case PitchType.ModifyShort or PitchType.ModifyLong:
                var old = _orders[message.OrderId];
                var arrival = (message.Flags & PitchMessage.KeptPriority) != 0 ? old.Arrival : ++_arrivals;
                _orders[message.OrderId] = old with
                {
                    Shares = message.Shares,
                    Price = message.Price,
                    Arrival = arrival,
                };
                break;
            case PitchType.Executed or PitchType.ExecutedAtPrice:
                _trades.Add(message.ExecutionId, (_orders[message.OrderId].Symbol, message.Shares));
                var left = Reduce(message.OrderId, message.Shares);
                Assert.Equal(message.Type == PitchType.Executed ? 0 : left, message.OtherShares);
                break;
            case PitchType.ReduceShort or PitchType.ReduceLong:
                Assert.NotEqual(0, Reduce(message.OrderId, message.Shares));
                break;
            case PitchType.Delete:
                Assert.True(_orders.Remove(message.OrderId));
                break;
            case PitchType.TradeShort or PitchType.TradeLong or PitchType.TradeExpanded:
                _trades[message.ExecutionId] = (
                    message.Symbol!, _trades.GetValueOrDefault(message.ExecutionId).Shares + message.Shares);
                break;
            case PitchType.TradeBreak:
                Assert.True(_trades.Remove(message.ExecutionId));
                break;
            case PitchType.TradingStatus:
                Statuses[message.Symbol!] = message.Code;
                break;
        }
    }

    private long Reduce(ulong id, uint shares)
    {
        Assert.True(_orders.Remove(id, out var order));
        Assert.InRange(shares, 1, order.Shares);
        if (order.Shares > shares)
        {
            _orders[id] = order with { Shares = order.Shares - shares };
        }

        return order.Shares - shares;
    }
}
