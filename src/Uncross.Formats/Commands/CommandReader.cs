namespace Uncross.Formats;

/// <summary>
/// Makes a command of a row. It turns down only what is malformed. Whatever is well formed goes on to the rules, as a
/// <see cref="Refuse"/> if it has a number that the command cannot hold.
/// </summary>
public sealed class CommandReader
{
    /// <summary>The member of an order whose file or sandbox request names none.</summary>
    public const string HouseMember = "HOUSE";

    private readonly RowValues _values;

    /// <param name="defaultMember">Stands in for a missing <c>member</c>. Null makes that an error.</param>
    internal CommandReader(Row row, VenueRules rules, string? defaultMember) =>
        _values = new RowValues(row, rules, defaultMember);

    internal TimeOfDay? ReadTime() => _values.OptionalTime(Field.Time);

    internal Symbol? ReadSymbol() => _values.OptionalSymbol(Field.Symbol);

    internal CommandShape ReadShape()
    {
        if (!_values.Has(Field.Type))
        {
            throw Field.Type.Fault("missing; every command needs it");
        }

        if (Keywords<CommandType>.TryRead(_values.Utf8(Field.Type), out var type)
            && CommandTable.Find(type) is { } shape)
        {
            return shape;
        }

        throw _values.NotOneOf(Field.Type, CommandTable.All.Select(known => known.Name));
    }

    internal Command Read(CommandShape shape)
    {
        shape.Check(_values.Given);
        _values.RefusedNumber = null;
        var command = shape.Read(_values);
        if (_values.RefusedNumber is not { } refused)
        {
            return command;
        }

        var order = (command as OrderCommand)?.Order;
        return new Refuse(shape.Type, order, refused.Reason, $"The {refused.Field.Name} {refused.Cause}.");
    }
}
