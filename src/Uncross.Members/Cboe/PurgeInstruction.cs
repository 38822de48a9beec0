namespace Uncross.Members;

/// <summary>The letters of Cboe's MassCancelInst, which are the same in FIX and BOE.</summary>
/// <param name="IsForOneFirm">The first letter is F, and not A for every firm.</param>
/// <param name="ReportsEach">The second is M or B: each cancelled order is reported.</param>
/// <param name="IsAcknowledged">The second is S or B: one message gives their number.</param>
/// <param name="LocksOut">The third is L.</param>
public sealed record PurgeInstruction(bool IsForOneFirm, bool ReportsEach, bool IsAcknowledged, bool LocksOut)
{
    public const string Form = "A or F; then M, S or B; then N, or after F also L; then B or S; then C";

    /// <summary>Null unless it has the <see cref="Form"/>. Letters may be left off its end.</summary>
    public static PurgeInstruction? Read(string letters)
    {
        // The last two concern complex orders, which the venue lacks, and sparing GTC orders, which it cannot do.
        string[] allowed = ["AF", "MSB", "NL", "BS", "C"];
        var fits = letters.Length > 0 && letters.Length <= allowed.Length
            && letters.Select((letter, at) => allowed[at].Contains(letter, StringComparison.Ordinal)).All(ok => ok);
        if (!fits || letters is ['A', _, 'L', ..])
        {
            return null;
        }

        return new PurgeInstruction(
            IsForOneFirm: letters[0] == 'F',
            ReportsEach: letters is not [_, 'S', ..],
            IsAcknowledged: letters is [_, 'S' or 'B', ..],
            LocksOut: letters is [_, _, 'L', ..]);
    }
}
