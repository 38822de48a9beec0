using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Uncross.Market.Analyzer;

/// <summary>
/// Fails the build if journaled state is changed anywhere but in an event's <c>ApplyTo</c> or in a method marked
/// <c>[ChangesState]</c>. Calling such a method counts as a change too, so a rule can reach none of them.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OnlyEventsChangeState : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor ChangedOutsideEvent = new(
        "UNCROSS001",
        "Only events change state",
        "This use of '{0}' changes journaled state. A rule must emit an event instead, and a method of the state "
            + "must be marked [ChangesState].",
        "Design",
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor HandedOutWritable = new(
        "UNCROSS002",
        "State is handed out read-only",
        "'{0}' would let a rule change journaled state. Make it private or give it a read-only type.",
        "Design",
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    /// <summary>Any other method of a collection is taken to change it, and so is any that returns nothing.</summary>
    private static readonly HashSet<string> CollectionReads =
        ["Contains", "ContainsKey", "FindLast", "GetEnumerator", "Peek", "Reverse", "TryGetValue", "TryPeek"];

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics =>
        ImmutableArray.Create(ChangedOutsideEvent, HandedOutWritable);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var state = new StateTypes(start.Compilation);
            start.RegisterSymbolAction(member => CheckMember(member, state), SymbolKind.Field, SymbolKind.Property);
            start.RegisterOperationAction(
                use => CheckUse(use, state),
                OperationKind.FieldReference,
                OperationKind.PropertyReference,
                OperationKind.MethodReference,
                OperationKind.Invocation);
        });
    }

    private static void CheckMember(SymbolAnalysisContext context, StateTypes state)
    {
        var member = context.Symbol;
        var isWritable = member switch
        {
            IPropertySymbol property => property.ReturnsByRef || IsMutableCollection(property.Type),
            IFieldSymbol field => IsMutableCollection(field.Type),
            _ => false,
        };
        if (isWritable && state.Declares(member) && member.DeclaredAccessibility != Accessibility.Private)
        {
            context.ReportDiagnostic(Diagnostic.Create(HandedOutWritable, member.Locations[0], NameOf(member)));
        }
    }

    private static void CheckUse(OperationAnalysisContext context, StateTypes state)
    {
        var user = context.ContainingSymbol;
        if (ChangeMadeBy(context.Operation, user, state) is { } member && !MayChangeState(user, state))
        {
            var location = context.Operation.Syntax.GetLocation();
            context.ReportDiagnostic(Diagnostic.Create(ChangedOutsideEvent, location, NameOf(member)));
        }
    }

    /// <summary>Returns the member through which the operation changes state, or null if it changes none.</summary>
    private static ISymbol? ChangeMadeBy(IOperation operation, ISymbol user, StateTypes state) => operation switch
    {
        IInvocationOperation call when IsMarked(call.TargetMethod) => call.TargetMethod,
        IInvocationOperation call when state.Declares(user) && ChangesHeldCollection(call) => call.TargetMethod,
        IMethodReferenceOperation reference when IsMarked(reference.Method) => reference.Method,
        IMemberReferenceOperation reference when IsOnNewObject(reference, user) => null,
        IMemberReferenceOperation reference when state.Declares(reference.Member) && IsWritten(reference) =>
            reference.Member,
        _ => null,
    };

    /// <summary>A setter of the state needs no mark, because each use of it is checked as a write.</summary>
    private static bool MayChangeState(ISymbol user, StateTypes state) =>
        user is IMethodSymbol method
        && (IsMarked(method) || (method.MethodKind == MethodKind.PropertySet && state.Declares(method)));

    /// <summary>An event's <c>ApplyTo</c> takes the mark from the interface method that it implements.</summary>
    private static bool IsMarked(IMethodSymbol method) =>
        method.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "ChangesStateAttribute")
        || method.ExplicitInterfaceImplementations.Any(IsMarked);

    /// <summary>A constructor, an initializer and a <c>with</c> fill in an object that is not yet state.</summary>
    private static bool IsOnNewObject(IMemberReferenceOperation reference, ISymbol user) =>
        reference.Instance is IInstanceReferenceOperation instance
        && (instance.ReferenceKind == InstanceReferenceKind.ImplicitReceiver
            || user is IMethodSymbol { MethodKind: MethodKind.Constructor });

    private static bool IsWritten(IOperation operation) => operation.Parent switch
    {
        IAssignmentOperation assignment => assignment.Target == operation,
        IIncrementOrDecrementOperation => true,
        IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } => true,
        IVariableInitializerOperation { Parent: IVariableDeclaratorOperation { Symbol.RefKind: RefKind.Ref } } => true,
        ITupleOperation tuple => IsWritten(tuple),
        IArrayElementReferenceOperation element => element.ArrayReference == operation && IsWritten(element),
        IPropertyReferenceOperation { Property.IsIndexer: true } element => IsWritten(element),
        _ => false,
    };

    /// <summary>A collection in a local or a parameter is a result being gathered, and is not state.</summary>
    private static bool ChangesHeldCollection(IInvocationOperation call) =>
        call.Instance is { Type: { } type } and not (ILocalReferenceOperation or IParameterReferenceOperation)
        && IsMutableCollection(type)
        && (call.TargetMethod.ReturnsVoid || !CollectionReads.Contains(call.TargetMethod.Name));

    private static bool IsMutableCollection(ITypeSymbol type) =>
        type.Name == "ICollection" || type.AllInterfaces.Any(implemented => implemented.Name == "ICollection");

    private static string NameOf(ISymbol member) => $"{member.ContainingType.Name}.{member.Name}";
}
