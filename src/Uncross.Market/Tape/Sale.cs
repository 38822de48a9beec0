namespace Uncross.Market;

internal readonly record struct Sale(TimeOfDay Time, Price Price);
