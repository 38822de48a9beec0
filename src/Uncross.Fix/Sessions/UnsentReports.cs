namespace Uncross.Fix;

/// <summary>
/// Reports that were numbered after the connection had ended. A member that keeps its sequence numbers asks for them.
/// One that resets cannot, so they are sent again as new.
/// </summary>
internal sealed class UnsentReports(SessionStore store)
{
    private const string Name = "unsent";

    private Unsent? _unsent;

    public void Add(Message report)
    {
        _unsent ??= new Unsent(store.Epoch, []);
        _unsent.Reports.Add(report.ConstructString());
        store.Notes.Write(Name, _unsent, null);
    }

    /// <summary>After a logon: those that a reset has put out of the member's reach.</summary>
    public List<string> Take()
    {
        _unsent = null;
        if (store.Notes.Find<Unsent>(Name) is not { Reports.Count: > 0 } unsent)
        {
            return [];
        }

        store.Notes.Write(Name, new Unsent(store.Epoch, []), null);
        return unsent.Epoch == store.Epoch ? [] : unsent.Reports;
    }

    private sealed record Unsent(long Epoch, List<string> Reports);
}
