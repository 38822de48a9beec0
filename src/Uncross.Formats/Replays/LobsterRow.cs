namespace Uncross.Formats;

internal enum LobsterType
{
    NewOrder = 1,
    PartialCancel = 2,
    Delete = 3,
    VisibleExecution = 4,
    HiddenExecution = 5,
    Cross = 6,
    TradingHalt = 7,
}

/// <summary>One message of a LOBSTER file.</summary>
internal readonly record struct LobsterRow(TimeOfDay Time, LobsterType Type, string Id, int Qty, Price Price, Side Side)
{
    // A message of the type TradingHalt has one of these codes for its price.
    public const long HaltStarts = -1;
    public const long TradingResumes = 1;

    public bool IsResumption => Type == LobsterType.TradingHalt && Price.Units == TradingResumes;
}
