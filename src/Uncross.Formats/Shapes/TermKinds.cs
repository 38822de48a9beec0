namespace Uncross.Formats;

/// <summary>Makes the rows of <see cref="TermTable"/>, with one method for each type that a term may have.</summary>
internal static class TermKinds
{
    public static OptionalTerm<bool> Flag(string name, string property, string description) =>
        new(name, property, description, ValueSchemas.Boolean,
            read: (row, field) => row.Flag(field),
            write: (fields, field, value) => fields.Flag(field, value));

    public static OptionalTerm<int?> Shares(string name, string property, string description) =>
        new(name, property, description, ValueSchemas.Integer,
            read: (row, field) => row.Shares(field),
            write: (fields, field, value) => fields.Number(field, value));

    public static OptionalTerm<Price?> Dollars(string name, string property, string description) =>
        new(name, property, description, ValueSchemas.Number,
            read: (row, field) => row.Dollars(field),
            write: (fields, field, value) => fields.Dollars(field, value));

    public static OptionalTerm<Percent?> Percentage(string name, string property, string description) =>
        new(name, property, description, ValueSchemas.Number,
            read: (row, field) => row.Percentage(field),
            write: (fields, field, value) => fields.Percentage(field, value));

    public static OptionalTerm<TimeOfDay?> Time(string name, string property, string description) =>
        new(name, property, description, ValueSchemas.Time,
            read: (row, field) => row.Time(field),
            write: (fields, field, value) => fields.Time(field, value));

    public static OptionalTerm<T?> Keyword<T>(string name, string property, string? description = null)
        where T : unmanaged, Enum =>
        new(name, property, description, ValueSchemas.Keyword<T>,
            read: (row, field) => row.Keyword<T>(field),
            write: (fields, field, value) => fields.Keyword(field, value));
}
