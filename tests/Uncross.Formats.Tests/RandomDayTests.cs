namespace Uncross.Formats.Tests;

public class RandomDayTests
{
    // The property tests of the rules, the journal and the feeds see only what the random days hold.
    [Fact]
    public void The_random_days_use_every_order_term()
    {
        var plain = new OrderTerms(Side.Buy, 0);
        var orders = RandomDay.Lines(seed: 1, commands: 4000)
            .Select(line => line.Command)
            .OfType<EnterOrder>()
            .ToList();

        Assert.All(TermTable.All, term =>
        {
            var property = typeof(OrderTerms).GetProperty(term.Property)!;
            Assert.True(
                orders.Exists(order => !Equals(property.GetValue(order.Terms), property.GetValue(plain))),
                $"No random order has '{term.Name}'. Add it to RandomOrders.");
        });
    }
}
