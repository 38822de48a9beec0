using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Uncross.Market.Analyzer;

namespace Uncross.Market.Tests;

/// <summary>Compiles a miniature of the market with one member added, and sees what the analyzer says of it.</summary>
public class OnlyEventsChangeStateTests
{
    private const string Miniature = """
        using System;
        using System.Collections.Generic;
        namespace Uncross.Market;

        class ChangesStateAttribute : Attribute;
        interface IEvent { [ChangesState] void ApplyTo(MarketState state); }
        struct Opened : IEvent { void IEvent.ApplyTo(MarketState state) => state.Stage = 1; }
        record Halt(int Cause);
        class Order { public int Open { get; set; } }
        class Scratch { public int Count { get; set; } }

        partial class MarketState
        {
            private readonly List<Order> _orders = new();
            private readonly int[] _levels = new int[1];
            public int Stage { get; set; }
            public Halt Halt { get; set; }
            public IReadOnlyList<Order> Orders => _orders;
            [ChangesState] public void Add(Order order) => _orders.Add(order);
        }
        """;

    private static readonly MetadataReference Runtime = MetadataReference.CreateFromFile(
        typeof(object).Assembly.Location);

    [Theory]
    [InlineData("state.Stage = 2;")]
    [InlineData("state.Stage++;")]
    [InlineData("state.Halt ??= new Halt(1);")]
    [InlineData("(state.Stage, _) = (2, 3);")]
    [InlineData("state.Orders[0].Open -= 1;")]
    [InlineData("state.Add(new Order());")]
    [InlineData("Action<Order> add = state.Add;")]
    [InlineData("Action later = () => state.Stage = 2;")]
    [InlineData("((IEvent)new Opened()).ApplyTo(state);")]
    public async Task A_rule_may_not_change_state(string statement) =>
        Assert.Equal(["UNCROSS001"], await ErrorsAsync(RuleWith(statement)));

    [Theory]
    [InlineData("var open = state.Orders[0].Open + state.Stage;")]
    [InlineData("var changed = state.Halt with { Cause = 2 };")]
    [InlineData("new Scratch().Count++;")]
    public async Task A_rule_may_read_state_and_change_what_is_its_own(string statement) =>
        Assert.Empty(await ErrorsAsync(RuleWith(statement)));

    [Theory]
    [InlineData("public void Reset() => Stage = 0;", "UNCROSS001")]
    [InlineData("public void Reset() => _orders.Clear();", "UNCROSS001")]
    [InlineData("public void Reset() => _orders[0] = null;", "UNCROSS001")]
    [InlineData("public void Reset() => _levels[0] = 0;", "UNCROSS001")]
    [InlineData("public void Reset() => Add(null);", "UNCROSS001")]
    [InlineData("public List<Order> All => _orders;", "UNCROSS002")]
    [InlineData("public int[] Levels => _levels;", "UNCROSS002")]
    [InlineData("public ref int Best => ref _levels[0];", "UNCROSS002")]
    public async Task The_state_may_not_open_a_new_way_to_change_it(string member, string error) =>
        Assert.Equal([error], await ErrorsAsync($"partial class MarketState {{ {member} }}"));

    [Fact]
    public async Task A_type_is_guarded_as_soon_as_the_state_holds_it()
    {
        var holder = "partial class MarketState { public Scratch Held { get; } }";

        Assert.Equal(["UNCROSS001"], await ErrorsAsync(holder + RuleWith("state.Held.Count++;")));
    }

    private static string RuleWith(string statement) =>
        $"class Rule {{ void Run(MarketState state) {{ {statement} }} }}";

    /// <summary>Returns the compiler's own errors too, so that a sample that does not compile cannot pass.</summary>
    private static async Task<string[]> ErrorsAsync(string addition)
    {
        var source = CSharpSyntaxTree.ParseText(Miniature + addition);
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary);
        var compilation = CSharpCompilation.Create("Miniature", [source], [Runtime], options);
        var diagnostics = await compilation.WithAnalyzers([new OnlyEventsChangeState()]).GetAllDiagnosticsAsync();
        var errors = diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error || found.Id == "AD0001");
        return [.. errors.Select(error => error.Id)];
    }
}
