namespace Uncross.Research;

/// <summary>
/// Decides an equity and its option series together, for when a change moves the equity's halts or limit states. The
/// lines come in an export's order, which settles what a series knew at each of its own commands.
/// </summary>
internal sealed class FamilyRerun
{
    private readonly Rerun _underlying;
    private readonly Dictionary<Symbol, Rerun> _members;
    private readonly HashSet<Rerun> _started = [];
    private StartDay? _day;
    private int _conditionsTold;

    private FamilyRerun(List<SymbolChange> family, Moment end)
    {
        _members = family.ToDictionary(change => change.Journal.Symbol, change => new Rerun(change, 1, end));
        _underlying = _members[family[0].Journal.Symbol];
    }

    private IEnumerable<Rerun> ListedSeries => _started.Where(rerun => rerun.Market.Listing?.Underlying is not null);

    /// <param name="family">The underlying comes first.</param>
    public static IEnumerable<Rerun> Of(List<SymbolChange> family, Moment end)
    {
        var rerun = new FamilyRerun(family, end);
        new Export(rerun.Play).Write(family.ConvertAll(change => change.Journal));
        rerun.PlayUnderlying(end.On(rerun._underlying.Market.Now.Date), null);
        foreach (var member in rerun._started)
        {
            member.Finish();
        }

        return rerun._started;
    }

    private void Play(TimeOfDay time, Symbol? symbol, Command command)
    {
        PlayUnderlying(command is StartDay ? TimeOfDay.LastInstant : time, null);
        if (symbol is { } one)
        {
            PlayIn(_members[one], time, command);
            return;
        }

        // Series come first, so that they are in the new day, or past the outage, when they hear of their underlying.
        _day = command as StartDay ?? _day;
        foreach (var series in ListedSeries)
        {
            series.Play(time, command);
        }

        PlayUnderlying(time, command);
    }

    private void PlayIn(Rerun member, TimeOfDay time, Command command)
    {
        if (_started.Add(member))
        {
            member.Play(TimeOfDay.Midnight, _day);
        }

        if (member == _underlying)
        {
            PlayUnderlying(time, command);
            return;
        }

        var wasListed = member.Market.Listing is not null;
        member.Play(time, command);
        if (!wasListed && member.Market.Listing is not null)
        {
            member.Play(time, new ReportUnderlying(_underlying.Market.Condition));
        }
    }

    private void PlayUnderlying(TimeOfDay time, Command? command)
    {
        if (!_started.Contains(_underlying))
        {
            return;
        }

        _underlying.Play(time, command);
        for (; _conditionsTold < _underlying.Now.Conditions.Count; _conditionsTold++)
        {
            var (at, condition) = _underlying.Now.Conditions[_conditionsTold];
            foreach (var series in ListedSeries)
            {
                series.Play(at.Time, new ReportUnderlying(condition));
            }
        }
    }
}
