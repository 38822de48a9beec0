using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Writes a symbol's inputs as the <c>Inputs</c> message of <c>journal.proto</c>.</summary>
public sealed class InputEncoder : WireWriter
{
    /// <param name="command">Null if only time has passed.</param>
    public void Write(TimeOfDay time, Command? command)
    {
        var start = Begin(InputsField.Inputs);
        NumberUnlessZero(InputField.Time, time.Nanoseconds);
        if (command is not null)
        {
            CommandKinds.Write(this, command);
        }

        End(start);
    }
}
