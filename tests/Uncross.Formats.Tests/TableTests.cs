using System.Text;
using System.Text.Json.Nodes;
using NJsonSchema;

namespace Uncross.Formats.Tests;

/// <summary>The tables leave out nothing that the market has. Each failure says what to add, and where.</summary>
public class TableTests
{
    private const string Folder = "src/Uncross.Formats/Table";

    private static readonly Symbol Acme = new("ACME");
    private static readonly Stamp Stamp = new(new DateOnly(2017, 12, 1), TimeOfDay.At(9, 30), 7);
    private static readonly Type[] MarketTypes = typeof(Command).Assembly.GetTypes();

    // The feed needs to know whether traded shares were on display, but members and files are not told.
    private static readonly string[] UnpublishedProperties = ["Trade.Buyer.FromShown", "Trade.Seller.FromShown"];

    [Fact]
    public void Every_order_term_has_a_row() => AssertNone(
        from property in typeof(OrderTerms).GetProperties()
        where TermTable.All.Count(term => term.Property == property.Name) != 1
        select $"OrderTerms.{property.Name} needs one row at the end of Optional in {Folder}/TermTable.cs.");

    // A run derives ReportUnderlying from the underlying's own events, so no file holds one.
    [Fact]
    public void Every_command_has_an_entry() => AssertNone(
        from type in MarketTypes
        where type.IsSubclassOf(typeof(Command)) && !type.IsAbstract && type != typeof(ReportUnderlying)
        where CommandTable.All.Count(shape => shape.CommandClass == type) != 1
        select $"{type.Name} needs one entry in {Folder}/CommandTable.cs, and a line in Files.EveryCommand.");

    [Fact]
    public void Every_property_of_a_command_is_written_and_read_back()
    {
        // The file's only replace asks for a market order, which would hide a limit.
        var replace = new ReplaceOrder(new OrderKey("M", "1"));
        var examples = Files.Read(Files.EveryCommand).Select(line => line.Command).Append(replace);

        // Some changes make no sense in some examples, such as a tier in an option's listing, so one success is enough.
        var attempts =
            from example in examples
            from variation in Variations.Of(example)
            group Survives(example, (Command)variation.Value) by variation.Path;

        AssertNone(
            from property in attempts
            where !property.Contains(true)
            select $"{property.Key} is lost. Add it to needs or mayHave, read and write in {Folder}/CommandTable.cs, "
                + $"and a new field name to {Folder}/FieldTable.cs. An order term needs only a row in TermTable.cs.");
    }

    [Fact]
    public void Every_published_event_has_an_entry() => AssertNone(
        from happened in PublishedEvents()
        where EventTable.All.Count(shape => shape.EventType == happened.GetType()) != 1
        select $"{happened.GetType().Name} needs one entry in {Folder}/EventTable.cs.");

    [Fact]
    public void Every_property_of_a_published_event_is_written()
    {
        var attempts =
            from happened in EventsInTable()
            from variation in Variations.Of(happened)
            group Json(happened) != Json((IEvent)variation.Value) by variation.Path;
        var lost = attempts.Where(property => !property.Contains(true)).Select(property => property.Key).ToList();

        AssertNone(
            from path in lost.Except(UnpublishedProperties)
            select $"{path} is not written. Add it to its event's entry in {Folder}/EventTable.cs. "
                + "An order term needs only a row in TermTable.cs.");
        Assert.Subset(lost.ToHashSet(), UnpublishedProperties.ToHashSet());
    }

    [Fact]
    public void No_two_events_have_one_name() => Assert.Distinct(EventTable.Names);

    [Fact]
    public async Task Every_field_of_an_event_has_a_column_and_fits_the_events_schema()
    {
        foreach (var happened in EventsInTable())
        {
            var schema = await ClosedSchemaOf(Encoding.UTF8.GetString(EventTable.TypeOf(happened)));
            foreach (var variation in Variations.Of(WithDefinedKeywords(happened)))
            {
                var fields = JsonNode.Parse(Json((IEvent)variation.Value))!.AsObject();
                Assert.Subset(EventCsvWriter.Columns.ToHashSet(), fields.Select(field => field.Key).ToHashSet());

                Array.ForEach(["date", "time", "symbol", "seq", "type"], name => fields.Remove(name));
                AssertNone(schema.Validate(fields.ToJsonString()).Select(error => $"{fields.ToJsonString()}: {error}"));
            }
        }
    }

    [Fact]
    public void The_released_columns_keep_their_places() => Assert.StartsWith(
        "date,time,symbol,seq,type,kind,member,id,side,qty,price,tif,tradeId,buyMember,buyId,sellMember,sellId,"
        + "request,reason,text,number,newId,open,keptPriority,expires,late,stop,display,minQty,postOnly,"
        + "partialPostOnly,iso,slide,peg,pegOffset,discretion,prevent,customer,referencePrice,indicativePrice,"
        + "auctionOnlyPrice,buyQty,sellQty,phase,auction,until,state,reference,lower,upper,extension,listing,"
        + "previousClose,issuePrice,tier,roundLot,underlying,ticks",
        string.Join(',', EventCsvWriter.Columns),
        StringComparison.Ordinal);

    [Fact]
    public void Writing_an_event_struct_allocates_nothing()
    {
        var terms = new OrderTerms(Side.Buy, 100) { Limit = Price.Of(20), Iso = true, Peg = Peg.Midpoint, Display = 5 };
        var accepted = new Accepted(new OrderKey("A", "a"), 1, terms);
        var writer = new EventJsonWriter(Stream.Null) { Symbol = Acme };
        writer.Write(Stamp, accepted);
        writer.Flush();

        var before = GC.GetAllocatedBytesForCurrentThread();
        writer.Write(Stamp, accepted);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static void AssertNone(IEnumerable<string> problems)
    {
        var message = string.Join('\n', problems);
        Assert.True(message.Length == 0, message);
    }

    private static IEnumerable<IEvent> PublishedEvents() => MarketTypes
        .Where(type => type.IsValueType && type.IsAssignableTo(typeof(IEvent)))
        .Select(type => (IEvent)Activator.CreateInstance(type)!)
        .Where(happened => happened.IsPublished);

    private static IEnumerable<IEvent> EventsInTable() =>
        PublishedEvents().Where(happened => EventTable.Find(happened.GetType()) is not null);

    /// <summary>In a blank event every enum is 0, which is not a member of some of them.</summary>
    private static IEvent WithDefinedKeywords(IEvent blank)
    {
        foreach (var property in blank.GetType().GetProperties().Where(property => property.PropertyType.IsEnum))
        {
            property.SetValue(blank, Enum.GetValues(property.PropertyType).GetValue(0));
        }

        return blank;
    }

    /// <summary>
    /// The schema of one type of event's own fields, changed to reject a field that it does not name.
    /// </summary>
    private static Task<JsonSchema> ClosedSchemaOf(string type)
    {
        var condition = EventSchema.FieldsByType()
            .Single(condition => (string?)condition!["if"]!["properties"]!["type"]!["enum"]![0] == type);
        var schema = condition!["then"]!;
        schema["additionalProperties"] = false;
        return JsonSchema.FromJsonAsync(schema.ToJsonString());
    }

    private static string Json(IEvent happened) => EventJsonWriter.ToJson(Acme, new StampedEvent(Stamp, happened));

    private static string Json(Command command) =>
        Files.Written([new ScenarioLine(1, default, default, Acme, command)]);

    /// <summary>Whether the change shows in the command's JSON, and still shows once that has been read.</summary>
    private static bool Survives(Command original, Command changed)
    {
        var json = Json(changed);
        var row = new Row();
        var reader = new CommandReader(row, VenueRules.Default, defaultMember: null);
        try
        {
            JsonRow.Fill(row, Encoding.UTF8.GetBytes(json));
            return json != Json(original) && json == Json(reader.Read(reader.ReadShape()));
        }
        catch (BadLineException)
        {
            return false;
        }
    }
}
