namespace Uncross.Formats;

/// <summary>A command and the symbol that it is for.</summary>
/// <param name="Symbol">Absent for a command to every symbol.</param>
public readonly record struct AddressedCommand(Symbol? Symbol, Command Command);
