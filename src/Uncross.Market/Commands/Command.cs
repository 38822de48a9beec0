namespace Uncross.Market;

/// <summary>The <c>type</c> of a command in files and over HTTP, and the <c>request</c> of a rejection.</summary>
public enum CommandType : byte
{
    Day = 1,
    List = 2,
    Order = 3,
    Cancel = 4,
    Replace = 5,
    Cross = 6,
    Quote = 7,
    Print = 8,
    Bands = 9,
    OfficialClose = 10,
    Designate = 11,
    Halt = 12,
    Resume = 13,
    Reschedule = 14,
    Suspend = 15,
    Review = 16,
    Breaker = 17,
    Outage = 18,
    Underlying = 19,
    Refuse = 20,
    CancelAll = 21,
    Unlock = 22,
    ShortSaleTest = 23,
}

/// <summary>An input to one symbol. Its time and its symbol travel beside it.</summary>
public abstract record Command
{
    private protected Command()
    {
    }

    public abstract CommandType Type { get; }
}
