using System.Text.Json;
using System.Text.RegularExpressions;
using NJsonSchema;

namespace Uncross.Formats.Tests;

/// <summary>The schema and docs/files.md say what the readers do.</summary>
public partial class ManualTests
{
    private static readonly string SchemaText = File.ReadAllText(Checkout.PathOf("docs/commands.schema.json"));
    private static readonly JsonElement Schema = JsonDocument.Parse(SchemaText).RootElement;
    private static readonly string Page = File.ReadAllText(Checkout.PathOf("docs/files.md"));

    [Fact]
    public void The_schema_has_the_readers_commands_and_fields()
    {
        var commands = Schema.GetProperty("oneOf")
            .EnumerateArray()
            .ToDictionary(command => command.GetProperty("title").GetString()!);

        Assert.Equal(CommandTable.All.Select(shape => shape.Name), commands.Keys);
        Assert.All(CommandTable.All, shape =>
        {
            var required = shape.Required.With(Field.Type);
            Assert.Equal(Names(required), Words(commands[shape.Name].GetProperty("required")).Order());
            Assert.Equal(
                Names(required.With(shape.Optional).With(Field.Time)),
                commands[shape.Name].GetProperty("properties").EnumerateObject().Select(field => field.Name).Order());
        });
    }

    [Fact]
    public void The_schema_has_the_readers_keywords()
    {
        static IEnumerable<string> Of(string field) =>
            Words(Schema.GetProperty("definitions").GetProperty(field).GetProperty("enum"));

        Assert.Equal(Keywords<Side>.Names, Of("side"));
        Assert.Equal(Keywords<TimeInForce>.Names, Of("tif"));
        Assert.Equal(Keywords<Peg>.Names, Of("peg"));
        Assert.Equal(Keywords<Prevention>.Names, Of("prevent"));
        Assert.Equal(Keywords<SecurityKind>.Names, Of("kind"));
        Assert.Equal(Keywords<OptionTicks>.Names, Of("ticks"));
        Assert.Equal(Keywords<ScheduledAuction>.Names, Of("auction"));
        Assert.Equal(Keywords<DayKind>.Names, Of("hours"));
    }

    [Fact]
    public async Task A_validator_takes_every_command_and_catches_a_slip()
    {
        var schema = await JsonSchema.FromJsonAsync(SchemaText);

        Assert.All(
            Files.EveryCommand.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => Assert.Empty(schema.Validate(line)));
        Assert.NotEmpty(schema.Validate("""{"type":"halt","symbol":"A","reason":"rain"}"""));
    }

    [Fact]
    public void The_pages_examples_are_read()
    {
        var examples = Example()
            .Matches(Page)
            .ToLookup(match => match.Groups["kind"].Value, match => match.Groups["text"].Value);

        Assert.Equal(
            Files.Written(Files.Read(examples["jsonl"].First())), Files.Written(Files.Read(examples["csv"].First())));
        Assert.NotEqual(
            RuleSettings.Default, RulesFile.Read(InputFile.FromText("rules", examples["jsonc"].Single())).Settings);
    }

    [Fact]
    public void The_page_names_every_field_code_and_setting()
    {
        string[] names =
        [
            .. FieldNames.All, .. EventCsvWriter.Columns, .. Keywords<RejectReason>.Names,
            .. Keywords<CancelReason>.Names,
            .. CommandTable.All.Select(shape => shape.Name), .. Setting.All.Select(setting => setting.Name),
        ];

        Assert.All(names, name => Assert.Contains($"`{name}`", Page, StringComparison.Ordinal));
    }

    private static IEnumerable<string> Names(FieldSet fields) => fields.Members.Select(field => field.Name).Order();

    private static IEnumerable<string> Words(JsonElement array) =>
        array.EnumerateArray().Select(word => word.GetString()!);

    [GeneratedRegex(@"```(?<kind>\w+)\n(?<text>[^`]*)```")]
    private static partial Regex Example();
}
