namespace Uncross.Cluster;

/// <summary>
/// Simulated traders. Each symbol's run inside its actor, and their commands are journaled as inputs.
/// </summary>
public interface ICrowd
{
    CrowdSetting Setting { get; }

    /// <param name="memory">What the symbol's last record has. The crowd changes it in place.</param>
    ISymbolCrowd Join(ISymbolAccess symbol, CrowdMemory memory);
}

/// <summary>
/// The traders in one listed symbol. What they do must follow from the seed, the time, the market and their
/// <see cref="CrowdMemory"/> alone. Then it is the same after a restart, and however the clock is moved.
/// </summary>
public interface ISymbolCrowd
{
    /// <summary>The next time of the running day at which they act. Null if there is none.</summary>
    TimeOfDay? NextTurnAfter(TimeOfDay time);

    /// <summary>Fills the book of a symbol that has just been listed.</summary>
    void Arrive();

    /// <summary>Acts at the market's present time.</summary>
    void TakeTurn();

    /// <summary>Told of each trade in the symbol.</summary>
    void Hear(in Trade trade);

    /// <summary>Told of each command that is not their own.</summary>
    void Hear(Command command);
}

/// <summary>A crowd's hold on its symbol.</summary>
public interface ISymbolAccess
{
    /// <summary>Only to be read. It is another object after a rule has failed, so it must not be kept.</summary>
    SymbolMarket Market { get; }

    /// <summary>Decides the command at the market's present time.</summary>
    void Send(Command command);
}
