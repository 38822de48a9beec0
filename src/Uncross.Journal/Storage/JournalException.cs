namespace Uncross.Journal;

/// <summary>The journal cannot be used. The message says why and is fit to show as it is.</summary>
public class JournalException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>The journal that was named is the wrong one for the job: missing, foreign, in use, or too new.</summary>
public sealed class JournalRefusedException(string message, Exception? cause = null) : JournalException(message, cause);

/// <summary>This writer lost its lock with its connection, and another has taken it. It must stop.</summary>
public sealed class WriterReplacedException(string journal)
    : JournalException($"This node lost its lock on {journal}, and another run or node is writing to it now.");

/// <summary>A record that was read earlier is gone, as after a failover to a standby that was behind.</summary>
public sealed class JournalWentBackException(string stream, long number)
    : JournalException($"The database has lost record {number} of {Streams.Describe(stream)}.");

/// <summary>A stored record is not as it was written.</summary>
/// <param name="fault">Completes the sentence "record 7 ...".</param>
public sealed class JournalDamagedException(string stream, long number, string fault)
    : JournalException(
        $"The journal is damaged: record {number} of {Streams.Describe(stream)} {fault}. "
        + "'uncross audit' checks it whole.")
{
    public string Finding { get; } = $"record {number} {fault}";
}
