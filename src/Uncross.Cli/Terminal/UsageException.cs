namespace Uncross.Cli;

/// <summary>A flag, or a combination of flags, cannot be acted on. The message is fit to show as it is.</summary>
internal sealed class UsageException(string message) : Exception(message);
