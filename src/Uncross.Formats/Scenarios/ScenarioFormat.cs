namespace Uncross.Formats;

public enum ScenarioFormat : byte
{
    /// <summary>JSON Lines or CSV, told apart by their content.</summary>
    Scenario,
    Lobster,
    Pitch,
}
