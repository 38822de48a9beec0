using Google.Protobuf;
using Uncross.Formats;
using Uncross.Market;

namespace Uncross.Journal.Tests;

public class CodecTests
{
    private static readonly Command[] RareCommands =
    [
        new Refuse(CommandType.Order, new OrderKey("Ünï", new string('€', 64)), RejectReason.OffTick, ""),
        new ReplaceOrder(new OrderKey("A", "b")) { ToMarket = true, Qty = -1, Display = 0 },
        new StartDay(new DateOnly(2030, 1, 2), DayKind.EarlyClose, RuleSettings.Default with
        {
            MinCrossQty = 5,
            PrintWait = TimeSpan.FromMilliseconds(1),
        }),
    ];

    private static readonly Lazy<Encoded> Days = new(Play);

    [Fact]
    public void Every_kind_of_event_reads_back_the_same()
    {
        var read = new EventLog();
        EventDecoder.Read(Days.Value.EventBytes, read);

        Assert.Equal(Days.Value.Events, read.All);
        Assert.Empty(Kinds<IEvent>().Except(read.All.Select(stamped => stamped.Event.GetType())));
    }

    [Fact]
    public void A_reader_that_wants_fewer_events_gets_just_those()
    {
        var published = new EventLog();
        var outcomes = new EventLog();
        EventDecoder.Read(Days.Value.EventBytes, published, Wanted.Published);
        EventDecoder.Read(Days.Value.EventBytes, outcomes, Wanted.Outcomes);

        Assert.Equal(Days.Value.Events.Where(stamped => stamped.Event.IsPublished), published.All);
        Assert.Equal(
            published.All.Where(stamped => stamped.Event is not (Accepted or Replaced or Cancelled)), outcomes.All);
    }

    [Fact]
    public void Every_kind_of_command_reads_back_the_same()
    {
        var read = ReadInputs(Days.Value.InputBytes);

        Assert.Equal(Days.Value.Inputs, read);
        Assert.Empty(Kinds<Command>().Except(read.Select(input => input.Command?.GetType())));
    }

    [Fact]
    public void The_bytes_are_those_that_protoc_makes_from_the_schema()
    {
        var events = Schema.Events.Parser.WithDiscardUnknownFields(true).ParseFrom(Days.Value.EventBytes);
        var inputs = Schema.Inputs.Parser.WithDiscardUnknownFields(true).ParseFrom(Days.Value.InputBytes);

        Assert.True(events.ToByteArray().AsSpan().SequenceEqual(Days.Value.EventBytes));
        Assert.True(inputs.ToByteArray().AsSpan().SequenceEqual(Days.Value.InputBytes));
        Assert.Equal(
            Days.Value.Events.Select(stamped => stamped.Event.GetType().Name),
            events.Events_.Select(happened => happened.BodyCase.ToString()));
        Assert.Equal(
            Days.Value.Inputs.Select(input => input.Command?.GetType().Name ?? "None"),
            inputs.Inputs_.Select(input => input.CommandCase.ToString()));
    }

    [Fact]
    public void Encoding_into_a_buffer_that_has_room_allocates_nothing()
    {
        var key = new OrderKey("FIRM1", "1");
        var terms = new OrderTerms(Side.Buy, 100) { Limit = Price.Of(20), Display = 0 };
        var command = new EnterOrder(key, terms);
        var inputs = new InputEncoder();
        var events = new EventEncoder();
        long BytesAllocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            inputs.Clear();
            events.Clear();
            inputs.Write(TimeOfDay.Midnight, command);
            events.Write(default, new Accepted(key, 1, terms));
            events.Write(default, new Rested(key, Pricing.At(Price.Highest), 0, KeepsTime: false));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        BytesAllocated();

        Assert.Equal(0, BytesAllocated());
    }

    [Fact]
    public void The_schemas_enums_have_the_rules_numbers()
    {
        Assert.All(Schema.JournalReflection.Descriptor.EnumTypes, schema =>
        {
            var ours = typeof(IEvent).Assembly.GetType($"Uncross.Market.{schema.Name}")!;
            Assert.Equal(
                Enum.GetValuesAsUnderlyingType(ours).Cast<byte>()
                    .Select(number => ((int)number, Enum.GetName(ours, number))),
                schema.Values.Select(value => (value.Number, Enum.GetName(schema.ClrType, value.Number)))
                    .Where(member => member.Item2 != "Unspecified"));
        });
    }

    [Fact]
    public void Damaged_bytes_are_read_or_refused_and_nothing_else()
    {
        var random = new Random(1);
        var events = Schema.Events.Parser.ParseFrom(Days.Value.EventBytes).Events_
            .DistinctBy(happened => happened.BodyCase);
        var inputs = Schema.Inputs.Parser.ParseFrom(Days.Value.InputBytes).Inputs_
            .DistinctBy(input => input.CommandCase);
        byte[][] samples =
        [
            .. events.Select(happened => new Schema.Events { Events_ = { happened } }.ToByteArray()),
            .. inputs.Select(input => new Schema.Inputs { Inputs_ = { input } }.ToByteArray()),
        ];
        var faults = new List<Exception?>();
        for (var round = 0; round < 15_000; round++)
        {
            var bytes = samples[round % samples.Length].ToArray();
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            bytes = random.Next(10) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
            faults.Add(Record.Exception(() => EventDecoder.Read(bytes, new EventLog())));
            faults.Add(Record.Exception(() => ReadInputs(bytes)));
        }

        Assert.Equal(
            [typeof(InvalidDataException)], faults.OfType<Exception>().Select(fault => fault.GetType()).Distinct());
    }

    private static IEnumerable<Type> Kinds<T>() =>
        typeof(T).Assembly.GetTypes().Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T)));

    private static List<(TimeOfDay Time, Command? Command)> ReadInputs(byte[] bytes)
    {
        var read = new List<(TimeOfDay, Command?)>();
        for (var decoder = new InputDecoder(bytes); decoder.TryRead(out var time, out var command);)
        {
            read.Add((time, command));
        }

        return read;
    }

    /// <summary>Random days, with a snapshot now and then.</summary>
    private static Encoded Play()
    {
        var inputs = new List<(TimeOfDay Time, Command? Command)>();
        var log = new EventLog();
        var inputBytes = new InputEncoder();
        var eventBytes = new EventEncoder();
        var both = new Both(log, eventBytes);

        // Few random days have a Market Close trade, which a snapshot needs for one kind of event.
        var marketClose = File.ReadAllText(Checkout.PathOf("tests/Uncross.Market.Tests/Cases/day/market-close.jsonl"));
        var players = Enumerable.Range(1, 6)
            .Select(seed => RandomDay.Lines(seed))
            .Append(Scenario.Parse(marketClose))
            .SelectMany(lines => new RulesVenue().PlayToEnd(lines).Players);
        foreach (var player in players)
        {
            var market = new SymbolMarket(player.Market.Symbol);
            var sampled = player.Inputs.Where((input, at) => input.Command is not null || at % 100 == 0);
            foreach (var (time, command, _) in sampled)
            {
                inputs.Add((time, command));
                Player.Feed(market, time, command, both);
                if (command is ReportOfficialClose || inputs.Count % 200 == 0)
                {
                    market.WriteSnapshot(both);
                }
            }
        }

        var stamp = log.All[^1].Stamp;
        var buyer = new OrderKey("A", "b");
        var seller = new OrderKey("B", "s");
        both.Write(stamp, new Corrected(1, Price.Highest, 2, buyer, seller));
        both.Write(stamp, new Busted(long.MaxValue, Price.Of(3), 4, buyer, seller));
        inputs.AddRange(RareCommands.Select(command => (TimeOfDay.LastInstant, (Command?)command)));
        inputs.ForEach(input => inputBytes.Write(input.Time, input.Command));
        return new Encoded(inputs, [.. log.All], inputBytes.Written.ToArray(), eventBytes.Written.ToArray());
    }

    private sealed record Encoded(
        List<(TimeOfDay Time, Command? Command)> Inputs,
        List<StampedEvent> Events,
        byte[] InputBytes,
        byte[] EventBytes);

    private sealed class Both(IEventSink first, IEventSink second) : IEventSink
    {
        public void Write<TEvent>(in Stamp stamp, in TEvent happened)
            where TEvent : struct, IEvent
        {
            first.Write(stamp, happened);
            second.Write(stamp, happened);
        }
    }
}
