using QuickFix.Store;

namespace Uncross.Fix;

/// <summary>Shows a member's stored session to QuickFIX/n as its message store.</summary>
internal sealed class QuickFixStore(SessionStore store) : IMessageStore, IMessageStoreFactory
{
    public ulong NextSenderMsgSeqNum { get => store.NextOut; set => store.NextOut = value; }

    public ulong NextTargetMsgSeqNum { get => store.NextIn; set => store.NextIn = value; }

    // A session has no schedule, so its age never matters.
    public DateTime? CreationTime => DateTime.UnixEpoch;

    public IMessageStore Create(QuickFix.SessionID sessionId) => this;

    public void Get(ulong startSeqNum, ulong endSeqNum, List<string> messages) =>
        messages.AddRange(store.Sent(long.CreateSaturating(startSeqNum), long.CreateSaturating(endSeqNum)));

    // A resend replaces session messages with a gap fill, so they need not be kept.
    public bool Set(ulong msgSeqNum, string msg)
    {
        if (!Message.IsAdminMsgType(Message.GetMsgType(msg)))
        {
            store.AddSent(msgSeqNum, msg);
        }

        return true;
    }

    public void IncrNextSenderMsgSeqNum() => store.NextOut++;

    public void IncrNextTargetMsgSeqNum() => store.NextIn++;

    public void Reset() => store.Reset();

    public void Refresh()
    {
    }

    public void Dispose()
    {
    }
}
