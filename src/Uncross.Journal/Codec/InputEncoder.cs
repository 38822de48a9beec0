using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Writes a symbol's inputs as the <c>Inputs</c> message of <c>journal.proto</c>.</summary>
public sealed class InputEncoder : WireWriter
{
    /// <param name="command">Null for time alone.</param>
    public void Write(TimeOfDay time, Command? command)
    {
        var start = Begin(1);
        Number(1, time.Nanoseconds);
        if (command is not null)
        {
            End(CommandKinds.Write(this, command));
        }

        End(start);
    }
}
