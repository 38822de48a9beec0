namespace Uncross.Formats;

/// <summary>A command and the symbol that it is for.</summary>
/// <param name="Symbol">Absent for a command to every symbol.</param>
public readonly record struct AddressedCommand(Symbol? Symbol, Command Command)
{
    /// <summary>
    /// The command as its sender gave it, if the venue may have put a refusal in its place. A retry is compared with
    /// this, because the verdict on the retry may differ.
    /// </summary>
    public Command? AsSent { get; init; }
}
