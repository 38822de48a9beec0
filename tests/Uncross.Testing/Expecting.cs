using QuickFix.DataDictionary;

namespace Uncross.Testing;

public static class Expecting
{
    private static readonly DataDictionary Ours = new(Checkout.PathOf("src/Uncross.Fix/UncrossFIX42.xml"));
    private static readonly DataDictionary Cboes = new(Checkout.PathOf("src/Uncross.Fix/UncrossCboeFIX42.xml"));

    /// <summary>A member that has logged on from the first sequence number.</summary>
    public static FixClient LogOn(this Exchange exchange, string member, bool withToken = false)
    {
        var client = new FixClient(member, withToken ? Exchange.TokenOf(member) : null);
        Assert.Equal("A", client.LogOn(exchange.FixPort, "141=Y|", exchange.Certificate)?[35]);
        return client;
    }

    /// <summary>A session in Cboe's dialect that has logged on from the first sequence number.</summary>
    public static FixClient LogOnAsCboe(
        this Exchange exchange, string member, string subId, string targetSubId = "TEST", bool withToken = false)
    {
        var token = withToken ? Exchange.TokenOf(member) : null;
        var client = new FixClient(member, token) { Target = $"56=BATS|50={subId}|57={targetSubId}" };
        var answer = client.LogOn(exchange.FixPort, "141=Y|", exchange.Certificate);
        Assert.True(answer?[35] == "A", $"The Logon was answered {answer}");
        return client;
    }

    /// <summary>Nothing has been sent since the last message that was read.</summary>
    public static void ExpectNothing(this FixClient client) =>
        client.Ask("35=H|11=no-such-order", "35=8|20=3|11=no-such-order");

    /// <summary>
    /// The next message has these fields, and is valid by our dictionary. A value that ends in ~ need only be part.
    /// </summary>
    public static FixMessage Expect(this FixClient client, string fields)
    {
        var message = client.Next();
        Assert.True(message is not null, $"Disconnected while waiting for {fields}");
        foreach (var (tag, value) in new FixMessage(fields).Fields)
        {
            var actual = message.Fields.FirstOrDefault(field => field.Tag == tag).Value ?? "";
            Assert.True(value.EndsWith('~') ? actual.Contains(value[..^1], StringComparison.Ordinal) : actual == value,
                $"Wanted {tag}={value} in {message}");
        }

        Validate(message);
        return message;
    }

    public static FixMessage Ask(this FixClient client, string request, string answer)
    {
        client.Send(request);
        return client.Expect(answer);
    }

    public static void Validate(FixMessage message)
    {
        var dictionary = message[49] == "BATS" ? Cboes : Ours;
        var parsed = new QuickFix.Message(message.Text, dictionary, dictionary, validate: true);
        DataDictionary.Validate(parsed, dictionary, dictionary, "FIX.4.2", message[35]!);
    }
}
