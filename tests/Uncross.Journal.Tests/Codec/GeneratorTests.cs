using Google.Protobuf.Reflection;
using Uncross.Journal.Generator;
using Uncross.Market;

namespace Uncross.Journal.Tests;

/// <summary>Each test spoils its own copy of the schema, and reads what the build would say.</summary>
public class GeneratorTests
{
    private readonly FileDescriptorProto _proto = Schema.JournalReflection.Descriptor.ToProto();

    [Fact]
    public void The_schema_and_the_market_agree() => Assert.Empty(Bind().Errors);

    [Fact]
    public void A_property_with_no_field_is_an_error()
    {
        Message("Quote").Field.Remove(Field("Quote", "ask"));

        AssertError("Quote.Ask has no field. Add 'optional int64 ask = 2;' to message Quote.");
    }

    [Fact]
    public void A_field_with_no_property_is_an_error()
    {
        Message("OrderTerms").Field.Add(new FieldDescriptorProto { Name = "no_such_term", Number = 999 });

        AssertError("Field no_such_term of message OrderTerms has no property. Add NoSuchTerm to OrderTerms");
    }

    [Fact]
    public void A_field_of_the_wrong_type_is_an_error()
    {
        Field("Quote", "ask").Type = FieldDescriptorProto.Types.Type.Sint64;

        AssertError("Quote.Ask is stored as 'optional int64', but field ask is 'optional sint64'.");
    }

    [Fact]
    public void A_nullable_number_needs_an_optional_field()
    {
        Field("Quote", "ask").Proto3Optional = false;

        AssertError("Quote.Ask is stored as 'optional int64', but field ask is 'int64'.");
    }

    [Fact]
    public void An_enum_member_with_no_value_is_an_error()
    {
        Side().Value.RemoveAt(2);

        AssertError("Side.Short has no value. Add 'SIDE_SHORT = 2;' to enum Side.");
    }

    [Fact]
    public void An_enum_value_with_no_member_is_an_error()
    {
        Side().Value.Add(new EnumValueDescriptorProto { Name = "SIDE_NEITHER", Number = 99 });

        AssertError("SIDE_NEITHER has no member. Add one with the number 99 to the C# enum Side.");
    }

    [Fact]
    public void An_enum_value_with_another_number_is_an_error()
    {
        Side().Value[2].Number = 99;

        AssertError("Side.Short is 2, but SIDE_SHORT is 99.");
    }

    [Theory]
    [InlineData("Input", "cancel_order", "It needs a message CancelOrder, and 'CancelOrder cancel_order = ")]
    [InlineData("Event", "lifted", "It needs a message Lifted, and 'Lifted lifted = ")]
    public void A_command_or_event_that_is_not_listed_is_an_error(string envelope, string field, string error)
    {
        Message(envelope).Field.Remove(Field(envelope, field));

        AssertError(error);
    }

    [Fact]
    public void A_listed_message_that_is_no_event_is_an_error()
    {
        var field = new FieldDescriptorProto { Name = "quote", Number = 999, TypeName = ".Quote", OneofIndex = 0 };
        Message("Event").Field.Add(field);

        AssertError("Field quote of oneof body in message Event has no IEvent of its own.");
    }

    [Fact]
    public void A_message_with_no_type_is_an_error()
    {
        _proto.MessageType.Add(new DescriptorProto { Name = "Nothing" });

        AssertError("Message Nothing has no C# type.");
    }

    [Fact]
    public void A_field_that_hand_written_code_would_leave_out_is_an_error()
    {
        Message("OrderKey").Field.Add(new FieldDescriptorProto { Name = "extra", Number = 999 });

        AssertError("OrderKey is read and written by hand, and its code does not know extra.");
    }

    [Fact]
    public void Fields_are_written_in_the_order_of_their_numbers()
    {
        Field("Quote", "bid").Number = 5000;

        var quote = Bind().Messages.Single(message => message.Type == typeof(Quote));

        Assert.Equal([(2, "Ask"), (5000, "Bid")], quote.Fields.Select(field => (field.Number, field.Property.Name)));
    }

    private BoundSchema Bind() => SchemaBinder.Bind(_proto, typeof(Command).Assembly.GetTypes());

    private void AssertError(string expected) =>
        Assert.Contains(expected, Assert.Single(Bind().Errors), StringComparison.Ordinal);

    private DescriptorProto Message(string name) => _proto.MessageType.Single(message => message.Name == name);

    private FieldDescriptorProto Field(string message, string name) =>
        Message(message).Field.Single(field => field.Name == name);

    private EnumDescriptorProto Side() => _proto.EnumType.Single(declared => declared.Name == "Side");
}
