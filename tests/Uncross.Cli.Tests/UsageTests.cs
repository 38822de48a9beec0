namespace Uncross.Cli.Tests;

public class UsageTests
{
    [Theory]
    [InlineData("srve", "'srve' is not a command; did you mean 'serve'?")]
    [InlineData("help explian", "did you mean 'explain'?")]
    [InlineData("cred", "did you mean 'credential'?")]
    [InlineData("dance", "They are run, check,")]
    [InlineData("run", "run needs FILE.")]
    [InlineData("check", "check needs FILE_OR_FOLDER.")]
    [InlineData("book --db x --at 10:00", "book needs SYMBOL.")]
    [InlineData("book ACME --db x", "--at")]
    [InlineData("run day.jsonl --db", "--db needs a value, DB.")]
    [InlineData("run --evnts - day.jsonl", "'--evnts' is not a flag of run; did you mean '--events'?")]
    [InlineData("serve --ready=x", "did you mean '--ready-file'?")]
    [InlineData("explain ACME --db x --auction continuous", "is not one of open,")]
    public void A_slip_is_named_with_what_may_have_been_meant(string line, string message) =>
        Assert.Contains(
            message, Assert.Single(UsageErrors.In(CommandTree.Parse(line.Split(' ')))), StringComparison.Ordinal);

    [Fact]
    public void Explain_offers_only_auctions()
    {
        var message = Assert.Single(UsageErrors.In(CommandTree.Parse(["explain", "A", "--db", "x", "--auction", "x"])));

        Assert.DoesNotMatch("continuous|cross", message);
    }

    [Theory]
    [InlineData("", "Commands:")]
    [InlineData("help", "Commands:")]
    [InlineData("help run", "uncross run samples/day.jsonl")]
    public void Help_is_no_error(string line, string text)
    {
        var parsed = CommandTree.Parse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        using var output = new StringWriter();

        Assert.Empty(UsageErrors.In(parsed));
        Assert.Equal(0, parsed.Invoke(new() { Output = output }));
        Assert.Contains(text, output.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("events --db x --from 11:00 --to 10:00", "is after --to")]
    [InlineData("explain A --db x --order a --number 2", "--number goes with --auction")]
    [InlineData("explain A --db x --auction open --member M", "--member with --order")]
    public void Flags_that_contradict_each_other_are_an_error(string line, string message)
    {
        var parsed = CommandTree.Parse(line.Split(' '));

        var refusal = Assert.Throws<UsageException>(
            () => parsed.Invoke(new() { EnableDefaultExceptionHandler = false }));

        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
    }
}
