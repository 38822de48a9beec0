namespace Uncross.Journal;

/// <summary>A question names something that the journal does not have. The message says what it has instead.</summary>
internal sealed class NotInJournalException(string message) : Exception(message);
