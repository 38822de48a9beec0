namespace Uncross.Formats;

/// <summary>One fault in a file or request.</summary>
/// <param name="Line">The line from 1, or in a request the command's place from 1. It is 0 for the whole file.</param>
public sealed record InputError(string Source, long Line, string? Field, string Cause)
{
    public override string ToString()
    {
        var line = Line > 0 ? $", line {Line}" : "";
        var field = Field is null ? "" : $", field '{Field}'";
        return $"{Source}{line}{field}: {Cause}";
    }
}
