namespace Uncross.History;

/// <summary>A question names something that the journal does not have. The message says what it has instead.</summary>
public sealed class NotInJournalException(string message) : Exception(message);
