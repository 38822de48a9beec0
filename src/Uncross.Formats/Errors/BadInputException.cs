namespace Uncross.Formats;

/// <summary>Input that cannot be read. The message has a line for each error and is fit to show as it is.</summary>
public sealed class BadInputException(IReadOnlyList<InputError> errors) : Exception(MessageOf(errors))
{
    public BadInputException(string source, string cause)
        : this([new InputError(source, 0, null, cause)])
    {
    }

    public IReadOnlyList<InputError> Errors { get; } = errors;

    private static string MessageOf(IReadOnlyList<InputError> errors)
    {
        var lines = string.Join('\n', errors);
        return errors.Count < FileLimits.MaxErrors ? lines : $"{lines}\nStopped after {errors.Count} errors.";
    }
}
