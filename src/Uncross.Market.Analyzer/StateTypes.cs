using Microsoft.CodeAnalysis;

namespace Uncross.Market.Analyzer;

/// <summary>
/// The types that make up a symbol's journaled state: <c>MarketState</c> and every type of the project that it holds,
/// at any depth. They are found by following members, so a new part of the state needs no registration.
/// </summary>
internal sealed class StateTypes
{
    private const string RootName = "Uncross.Market.MarketState";

    private readonly HashSet<ISymbol> _types = new(SymbolEqualityComparer.Default);

    public StateTypes(Compilation compilation)
    {
        // Throwing fails the build, so renaming the root cannot turn the check off unnoticed.
        var root = compilation.Assembly.GetTypeByMetadataName(RootName)
            ?? throw new InvalidOperationException($"The project has no type {RootName}.");
        Add(root);
    }

    public bool Declares(ISymbol member) =>
        member.ContainingType is { } type && _types.Contains(type.OriginalDefinition);

    private void Add(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol array)
        {
            Add(array.ElementType);
        }
        else if (type is INamedTypeSymbol named)
        {
            foreach (var argument in named.TypeArguments)
            {
                Add(argument);
            }

            var isOurs = !named.DeclaringSyntaxReferences.IsEmpty && !named.IsTupleType;
            if (isOurs && _types.Add(named.OriginalDefinition))
            {
                AddFieldsOf(named);
            }
        }
    }

    /// <summary>The fields include the hidden ones behind automatic properties.</summary>
    private void AddFieldsOf(INamedTypeSymbol type)
    {
        foreach (var field in type.GetMembers().OfType<IFieldSymbol>())
        {
            Add(field.Type);
        }
    }
}
