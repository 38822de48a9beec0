namespace Uncross.Formats;

/// <summary>An entry of <see cref="CommandTable"/>: one command's fields besides <c>type</c> and <c>time</c>.</summary>
internal abstract class CommandShape(CommandType type, string description, Field[] needs, Field[] mayHave)
{
    private readonly FieldSet _allowed = FieldSet.Of([Field.Type, Field.Time, .. needs, .. mayHave]);

    public CommandType Type { get; } = type;

    public string Name => Keywords<CommandType>.NameOf(Type);

    public string Description { get; } = description;

    /// <summary>The required fields and then the optional ones, in the entry's order.</summary>
    public IReadOnlyList<Field> Fields { get; } = [.. needs, .. mayHave];

    public FieldSet Required { get; } = FieldSet.Of(needs);

    public FieldSet Optional { get; } = FieldSet.Of(mayHave);

    /// <summary>The subclass of <see cref="Command"/> that the entry reads and writes.</summary>
    public abstract Type CommandClass { get; }

    /// <exception cref="BadLineException">A field is missing, or is not one of this command's.</exception>
    public void Check(FieldSet given)
    {
        var extra = given.Without(_allowed);
        if (!extra.IsEmpty)
        {
            var taken = string.Join(", ", Required.With(Optional).Members);
            throw extra.Members.First().Fault($"'{Name}' does not take this field; it takes {taken}");
        }

        var missing = Required.Without(given);
        if (!missing.IsEmpty)
        {
            throw missing.Members.First().Fault($"missing; '{Name}' needs it");
        }
    }

    /// <summary>Reads a row that has passed <see cref="Check"/>.</summary>
    public abstract Command Read(RowValues row);

    /// <summary>Writes the fields that follow <c>time</c>, <c>type</c> and <c>symbol</c>.</summary>
    public abstract void Write(Command command, JsonLines line);
}

internal sealed class CommandShape<TCommand>(
    CommandType type,
    string description,
    Field[] needs,
    Field[] mayHave,
    Func<RowValues, TCommand> read,
    Action<TCommand, JsonLines> write)
    : CommandShape(type, description, needs, mayHave)
    where TCommand : Command
{
    public override Type CommandClass => typeof(TCommand);

    public override Command Read(RowValues row) => read(row);

    public override void Write(Command command, JsonLines line) => write((TCommand)command, line);
}
