using Google.Protobuf.Reflection;
using Uncross.Market;

namespace Uncross.Journal.Generator;

/// <summary>Matches each enum, message, command and event of the schema with the market's type of that name.</summary>
internal sealed class SchemaBinder
{
    private readonly BoundSchema _schema = new();
    private readonly FileDescriptorProto _proto;
    private readonly Dictionary<string, Type> _types;

    private SchemaBinder(FileDescriptorProto proto, IEnumerable<Type> marketTypes)
    {
        _proto = proto;
        _types = marketTypes
            .Where(type => type.Namespace == typeof(Command).Namespace && !type.IsNested)
            .ToDictionary(type => type.Name);
    }

    public static BoundSchema Bind(FileDescriptorProto proto, IEnumerable<Type> marketTypes)
    {
        var binder = new SchemaBinder(proto, marketTypes);
        binder.BindEnums();
        binder.BindMessages();
        binder.BindCases("Input", typeof(Command), binder._schema.Commands);
        binder.BindCases("Event", typeof(IEvent), binder._schema.Events);
        return binder._schema;
    }

    private void BindEnums()
    {
        foreach (var declared in _proto.EnumType)
        {
            if (_types.GetValueOrDefault(declared.Name) is not { IsEnum: true } type)
            {
                _schema.Errors.Add($"Enum {declared.Name} has no C# enum. Add one of that name to Uncross.Market.");
                continue;
            }

            EnumChecker.Check(declared, type, _schema.Errors);
            _schema.Enums.Add(type);
        }
    }

    private void BindMessages()
    {
        foreach (var message in _proto.MessageType)
        {
            var type = _types.GetValueOrDefault(message.Name);
            if (HandWritten.For(message) is { } handWritten)
            {
                handWritten.Check(message, type, _schema.Errors);
                _schema.HandWrittenMessages.Add(message);
            }
            else if (type is null)
            {
                _schema.Errors.Add($"Message {message.Name} has no C# type. Add one of that name to Uncross.Market.");
            }
            else
            {
                _schema.Messages.Add(new MessageBinder(message, type, _schema.Errors).Bind());
            }
        }
    }

    /// <summary>The envelope's <c>oneof</c> must list each subtype of the base type, and no other.</summary>
    private void BindCases(string envelopeName, Type baseType, List<BoundCase> cases)
    {
        var envelope = _proto.MessageType.Single(message => message.Name == envelopeName);
        var oneof = $"oneof {envelope.OneofDecl[0].Name} in message {envelopeName}";
        var unlisted = _types.Values.Where(type => !type.IsAbstract && type.IsAssignableTo(baseType)).ToList();
        foreach (var field in envelope.Field.Where(field => field.IsCase()))
        {
            if (unlisted.Find(candidate => candidate.Name == field.DeclaredType()) is not { } type)
            {
                _schema.Errors.Add($"Field {field.Name} of {oneof} has no {baseType.Name} of its own. "
                    + $"Add {field.DeclaredType()} : {baseType.Name} to Uncross.Market, and list it only once.");
                continue;
            }

            unlisted.Remove(type);
            cases.Add(new BoundCase(field.Number, type));
        }

        var number = envelope.NextNumber();
        foreach (var type in unlisted)
        {
            _schema.Errors.Add($"{type.Name} is not in the journal's schema. It needs a message {type.Name}, "
                + $"and '{type.Name} {ProtoSyntax.SnakeCase(type.Name)} = {number};' in {oneof}.");
            number++;
        }
    }
}
