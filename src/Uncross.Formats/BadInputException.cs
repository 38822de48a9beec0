namespace Uncross.Formats;

/// <summary>One fault in a file or request.</summary>
/// <param name="Line">The line from 1, or in a request the command's place from 1. 0 for a fault of the whole.</param>
public sealed record InputError(string Source, long Line, string? Field, string Cause)
{
    public override string ToString() =>
        $"{Source}{(Line > 0 ? $", line {Line}" : "")}{(Field is null ? "" : $", field '{Field}'")}: {Cause}";
}

/// <summary>Input that cannot be read. The message has a line for each error and is fit to show as it is.</summary>
public sealed class BadInputException(IReadOnlyList<InputError> errors)
    : Exception(string.Join('\n', errors) + (errors.Count < FileLimits.MaxErrors ? "" : $"\nStopped after {errors.Count} errors."))
{
    public BadInputException(string source, string cause)
        : this([new InputError(source, 0, null, cause)])
    {
    }

    public IReadOnlyList<InputError> Errors { get; } = errors;
}

/// <summary>A fault in the line being read. The reader adds the file and line, and goes on to the next.</summary>
public sealed class BadLineException(string? field, string cause) : Exception(cause)
{
    public string? Field { get; } = field;

    /// <summary>Nothing after this fault can be read.</summary>
    public bool EndsFile { get; private init; }

    public static BadLineException Fatal(string cause, string? field = null) => new(field, cause) { EndsFile = true };
}

/// <summary>Collects the first errors of one file.</summary>
public sealed class InputErrors(string source)
{
    private readonly List<InputError> _errors = [];

    public bool IsEmpty => _errors.Count == 0;

    /// <exception cref="BadInputException">There is no use in reading on.</exception>
    public void Add(long line, BadLineException fault)
    {
        _errors.Add(new InputError(source, line, fault.Field, fault.Message));
        if (fault.EndsFile || _errors.Count == FileLimits.MaxErrors)
        {
            ThrowIfAny();
        }
    }

    public void ThrowIfAny()
    {
        if (!IsEmpty)
        {
            throw new BadInputException(_errors);
        }
    }
}
