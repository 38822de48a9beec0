using System.Net;

namespace Uncross.Members;

/// <summary>Which of a session's orders are cancelled when its connection ends.</summary>
public enum DisconnectScope : byte
{
    None,

    /// <summary>All but those that are only for an opening or closing auction.</summary>
    Continuous,
    All,
}

/// <summary>A session with its settings. Those that are not set here are Cboe's defaults.</summary>
public sealed record MemberSession(SessionId Id)
{
    public DisconnectScope CancelOnDisconnect { get; init; } =
        Id.IsDropCopy ? DisconnectScope.None : DisconnectScope.Continuous;

    public bool ResetOnLogon { get; init; }

    /// <summary>Whether it is told of busts and corrections.</summary>
    public bool TradeCorrections { get; init; } = Id.Dialect == Dialect.Uncross;

    /// <summary>The values of ClearingFirm that a BOE session may send. Null allows any.</summary>
    public IReadOnlyList<string>? ClearingFirms { get; init; }

    /// <summary>The networks from which it may log on with no token.</summary>
    public IReadOnlyList<IPNetwork> TrustedAddresses { get; init; } = [];
}
