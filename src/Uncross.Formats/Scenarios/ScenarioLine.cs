namespace Uncross.Formats;

/// <summary>One command of a file, with the date and time at which it applies.</summary>
/// <param name="Number">Its line in the file. A line of market data may give several commands.</param>
/// <param name="Symbol">Absent for <c>day</c>, <c>breaker</c> and <c>outage</c>, which go to every symbol.</param>
public readonly record struct ScenarioLine(long Number, DateOnly Date, TimeOfDay Time, Symbol? Symbol, Command Command);
