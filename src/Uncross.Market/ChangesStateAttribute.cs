namespace Uncross.Market;

/// <summary>
/// Marks a method that changes journaled state. The analyzer in Uncross.Market.Analyzer lets only an event's
/// <see cref="IEvent.ApplyTo"/> and other marked methods call one, or assign to any part of the state.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ChangesStateAttribute : Attribute;
