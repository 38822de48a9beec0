namespace Uncross.Market;

/// <summary>Says how far the day has got, whether or not the symbol is halted.</summary>
internal enum Stage : byte
{
    Night = 0,
    Queuing = 1,
    PreMarket = 2,
    Regular = 3,
    AfterHours = 4,
    Ended = 5,
}
