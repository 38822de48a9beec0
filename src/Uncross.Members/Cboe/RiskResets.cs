namespace Uncross.Members;

/// <summary>The letters of Cboe's RiskReset, by which a new order lifts its member's own lock-out.</summary>
public static class RiskResets
{
    public const string Form = "S for the order's symbol, and F or C for every symbol";

    /// <summary>Null if a letter is not of the <see cref="Form"/>.</summary>
    public static AddressedCommand? UnlockFor(string letters, string member, Symbol symbol)
    {
        if (letters.Length == 0 || letters.AsSpan().ContainsAnyExcept("SFC"))
        {
            return null;
        }

        return new AddressedCommand(letters.AsSpan().ContainsAnyExcept('S') ? null : symbol, new Unlock(member));
    }
}
