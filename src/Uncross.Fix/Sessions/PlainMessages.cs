using QuickFix;

namespace Uncross.Fix;

/// <summary>There is no FIX 4.2 message package, and plain messages are all that we need.</summary>
internal sealed class PlainMessages : IMessageFactory
{
    public ICollection<string> GetSupportedBeginStrings() => [Fields.Version];

    public Message Create(string beginString, string msgType) => Fields.NewMessage(msgType);

    public Message Create(string beginString, QuickFix.Fields.ApplVerID applVerId, string msgType) =>
        Create(beginString, msgType);

    public Group? Create(string beginString, string msgType, int groupCounterTag) => null;
}
