namespace Uncross.Formats;

/// <summary>Collects the first errors of one file.</summary>
internal sealed class InputErrors(string source)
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
