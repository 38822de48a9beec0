using System.Globalization;
using QuickFix.DataDictionary;

namespace Uncross.Fix.Tests;

public class TermTagTests
{
    // Between them, these orders set every term.
    private static readonly string[] Examples =
    [
        "54=2|38=300|40=3|99=21|59=6|126=20171201-17:00:00|47=C",
        "54=1|38=300|40=P|44=20|18=Rrf|211=-0.01|9479=R|7928=N|9303=P",
        "54=1|38=300|40=2|44=20|111=100|110=200|9622=0.05|9618=25",
        "54=6|38=300|40=1|59=7|25020=AL",
    ];

    [Fact]
    public void Every_order_term_has_a_tag()
    {
        var plain = new OrderTerms(Side.Buy, 0);
        var orders = Array.ConvertAll(Examples, Read);

        Assert.All(TermTable.All, term =>
        {
            var property = typeof(OrderTerms).GetProperty(term.Property)!;
            Assert.True(
                orders.Any(order => !Equals(property.GetValue(order), property.GetValue(plain))),
                $"No FIX order sets '{term.Name}'. Read its tag in OrderFields, and add that tag to an example here.");
        });
    }

    [Fact]
    public void The_dictionary_allows_each_of_those_tags_on_an_order()
    {
        var order = new DataDictionary(new UncrossDialect().DictionaryPath).Messages[MsgTypes.NewOrderSingle];

        Assert.All(
            Examples.SelectMany(example => new FixMessage(example).Fields),
            field => Assert.True(
                order.IsField(NumberOf(field.Tag)), $"Add tag {field.Tag} to the order in UncrossFIX42.xml."));
    }

    private static int NumberOf(string tag) => int.Parse(tag, CultureInfo.InvariantCulture);

    private static OrderTerms Read(string example)
    {
        var message = Fields.NewMessage(MsgTypes.NewOrderSingle);
        foreach (var (tag, value) in new FixMessage(example).Fields)
        {
            message.Put(NumberOf(tag), value);
        }

        return OrderFields.Read(message, isOption: true, new DateOnly(2017, 12, 1));
    }
}
