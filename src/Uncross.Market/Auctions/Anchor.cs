namespace Uncross.Market;

/// <summary>A price that an auction is measured from, with the words and the rule number that explain it.</summary>
internal readonly record struct Anchor(Price Price, string Source, string Rule);
