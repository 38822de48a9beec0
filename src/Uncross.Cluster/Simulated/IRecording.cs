namespace Uncross.Cluster;

/// <summary>
/// A file that is played as the clock passes. Each node has its own copy, and each symbol takes its commands from the
/// copy beside it. So nothing is sent, and a symbol that moves to another node goes on from the place that it stored.
/// </summary>
public interface IRecording
{
    ServedFile File { get; }

    /// <summary>The file's symbols, in the order in which it lists them.</summary>
    IReadOnlyList<RecordedListing> Listings { get; }

    /// <summary>Null if the file does not list the symbol.</summary>
    Listing? ListingOf(Symbol symbol);

    /// <summary>Whether any of the file's orders is that member's.</summary>
    bool HasMember(string member);

    /// <summary>
    /// The symbol's commands after that place in the file. One that the file does not list gets the commands that go to
    /// every symbol, but not the days.
    /// </summary>
    IRecordedFlow FlowOf(Symbol symbol, long position);
}

/// <summary>One symbol's commands that are still to be played.</summary>
public interface IRecordedFlow
{
    /// <summary>When the next is due. Null after the last.</summary>
    Moment? Due { get; }

    RecordedCommand Peek();

    void Skip();
}

public readonly record struct RecordedListing(Moment At, Symbol Symbol);

/// <param name="Position">Its place in the file. A listing shares one with its day and its lock-outs.</param>
public readonly record struct RecordedCommand(Moment At, long Position, Command Command);
