namespace Uncross.Fix;

/// <summary>All in which the venue's own FIX and Cboe's differ. Each session has its own.</summary>
internal abstract class FixDialect
{
    /// <summary>QuickFIX/n reads a session's dictionary only from a file.</summary>
    public abstract string DictionaryPath { get; }

    /// <summary>The order's terms that come back on its reports as the member wrote them.</summary>
    public virtual IEnumerable<int> EchoedTerms => [];

    /// <summary>Whether a replace may turn a sell into a short sale, or back.</summary>
    public virtual bool ChangesKindOfSale => false;

    public static FixDialect Of(Dialect dialect, Venue venue) =>
        dialect == Dialect.Cboe ? new CboeDialect(venue) : new UncrossDialect();

    public virtual bool Ignores(OrderRequest request) => false;

    /// <summary>Rewrites the request's message in the venue's own terms.</summary>
    /// <exception cref="RefusedException">The dialect does not allow it.</exception>
    public virtual void Prepare(OrderRequest request)
    {
    }

    /// <summary>Checks a request whose symbol is known.</summary>
    /// <returns>Null, or a refusal that must go to the symbol in the command's place.</returns>
    /// <exception cref="RefusedException">The dialect does not allow it.</exception>
    public virtual Refuse? Check(OrderRequest request, Command command, SessionContext session) => null;

    public abstract string ExecIdOf(OrderReport report);

    /// <summary>For the report of an event that is no fill, restatement, bust or correction.</summary>
    public abstract string ExecIdOfEvent(Symbol symbol, Stamp stamp);

    /// <summary>For a refusal that the journal does not have, and that is the session's next message.</summary>
    public abstract string ExecIdOfRefusal(SessionStore store);

    /// <summary>Text (58) of a reject or a cancel.</summary>
    /// <param name="code">One of the <see cref="ReasonCodes"/>.</param>
    public abstract string TextOf(char code, string text);

    /// <summary>Adds the dialect's own tags to a report.</summary>
    public abstract void Finish(Message message, OrderReport report);

    public virtual void FinishReject(Message reject, RefusedException refusal)
    {
    }

    protected static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, file);
}
