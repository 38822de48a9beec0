using System.Net;
using System.Threading.Channels;
using QuickFix;
using QuickFix.Fields;
using QuickFix.Logger;
using QuickFix.Store;
using QuickFix.Transport;

namespace ClosingSample;

/// <summary>A small closing-auction client on QuickFIX/n. It buys at the close, and keeps its position.</summary>
internal sealed class ClosingClient : IApplication, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Channel<Message> _reports = Channel.CreateUnbounded<Message>();
    private readonly TaskCompletionSource<SessionID> _session = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly SocketInitiator _initiator;
    private int _orders;

    public ClosingClient(IPEndPoint venue, string member)
    {
        using var settings = new StringReader($"""
            [SESSION]
            ConnectionType=initiator
            BeginString=FIX.4.2
            SenderCompID={member}
            TargetCompID=UNCROSS
            SocketConnectHost={venue.Address}
            SocketConnectPort={venue.Port}
            HeartBtInt=30
            NonStopSession=Y
            ResetOnLogon=Y
            UseDataDictionary=N
            SocketIgnoreProxy=Y
            """);
        _initiator = new SocketInitiator(
            this, new MemoryStoreFactory(), new SessionSettings(settings), new NullLogFactory());
        _initiator.Start();
    }

    public decimal Position { get; private set; }

    public decimal Cost { get; private set; }

    /// <summary>Sends a market-on-close order, and returns once the venue has taken it.</summary>
    /// <exception cref="InvalidOperationException">The venue has rejected it.</exception>
    public async Task BuyAtCloseAsync(string symbol, int shares)
    {
        _orders++;
        var order = new Message();
        order.Header.SetField(new MsgType(MsgType.ORDER_SINGLE));
        order.SetField(new ClOrdID($"close-{_orders}"));
        order.SetField(new HandlInst(HandlInst.AUTOMATED_EXECUTION_ORDER_PRIVATE));
        order.SetField(new Symbol(symbol));
        order.SetField(new Side(Side.BUY));
        order.SetField(new OrderQty(shares));
        order.SetField(new OrdType(OrdType.MARKET_ON_CLOSE));
        order.SetField(new TransactTime(DateTime.UtcNow));
        Session.SendToTarget(order, await _session.Task.WaitAsync(Patience));

        var answer = await NextReportAsync();
        if (answer.GetChar(Tags.ExecType) != ExecType.NEW)
        {
            throw new InvalidOperationException(answer.GetString(Tags.Text));
        }
    }

    /// <summary>Takes the order's fills until it has no shares left.</summary>
    public async Task WaitUntilDoneAsync()
    {
        Message report;
        do
        {
            report = await NextReportAsync();
            if (report.GetChar(Tags.ExecType) is ExecType.PARTIAL_FILL or ExecType.FILL)
            {
                Position += report.GetDecimal(Tags.LastShares);
                Cost += report.GetDecimal(Tags.LastShares) * report.GetDecimal(Tags.LastPx);
            }
        }
        while (report.GetDecimal(Tags.LeavesQty) > 0);
    }

    public void OnLogon(SessionID sessionID) => _session.TrySetResult(sessionID);

    public void FromApp(Message message, SessionID sessionID) => _reports.Writer.TryWrite(message);

    public void OnCreate(SessionID sessionID)
    {
    }

    public void OnLogout(SessionID sessionID)
    {
    }

    public void FromAdmin(Message message, SessionID sessionID)
    {
    }

    public void ToAdmin(Message message, SessionID sessionID)
    {
    }

    public void ToApp(Message message, SessionID sessionID)
    {
    }

    public void Dispose() => _initiator.Dispose();

    private Task<Message> NextReportAsync() => _reports.Reader.ReadAsync().AsTask().WaitAsync(Patience);
}
