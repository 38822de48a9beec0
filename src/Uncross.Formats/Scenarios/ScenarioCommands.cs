namespace Uncross.Formats;

/// <summary>Reads a scenario's rows and checks each against those before it: days, times and listings.</summary>
internal sealed class ScenarioCommands : ICommandSource
{
    private readonly IRows _rows;
    private readonly OverriddenRules _overridden;
    private readonly Row _row = new();
    private readonly CommandReader _reader;
    private readonly ListedSoFar _listed = new();
    private bool _started;
    private DateOnly _date;
    private TimeOfDay _time;
    private TimeOfDay _outageEnds;

    public ScenarioCommands(IRows rows, VenueRules rules, List<string> notes)
    {
        _overridden = new OverriddenRules(rules, notes);
        _rows = rows;
        _reader = new CommandReader(_row, rules, CommandReader.HouseMember);
    }

    public long Line => _rows.Line;

    /// <summary>The fault of a line, in any format, whose time is before that of the line above.</summary>
    public static BadLineException TimeGoesBack(TimeOfDay time, TimeOfDay before) =>
        Field.Time.Fault($"{time} is earlier than the line before, {before}; time never goes backwards within a day");

    public bool Read(out ScenarioLine line)
    {
        // A first line that is malformed may well have been the day, so it too counts as the start.
        var isFirst = !_started;
        _started = true;
        if (!_rows.Read(_row))
        {
            line = default;
            return false;
        }

        var shape = _reader.ReadShape();
        line = shape.Type == CommandType.Day ? ReadDay(shape) : ReadCommand(shape);
        if (isFirst && shape.Type != CommandType.Day)
        {
            throw Field.Type.Fault(
                """a scenario starts with a 'day' line, such as {"type":"day","date":"2017-12-01"}""");
        }

        return true;
    }

    public void Dispose() => _rows.Dispose();

    private ScenarioLine ReadDay(CommandShape shape)
    {
        _time = TimeOfDay.Midnight;
        _outageEnds = TimeOfDay.Midnight;
        var day = (StartDay)_reader.Read(shape);
        if (day.Date <= _date)
        {
            throw Field.Date.Fault($"{day.Date:O} is not later than the day before, {_date:O}");
        }

        _overridden.Note(day, Line);
        _date = day.Date;
        _time = _reader.ReadTime() ?? TimeOfDay.Midnight;
        return new ScenarioLine(Line, _date, TimeOfDay.Midnight, null, day);
    }

    private ScenarioLine ReadCommand(CommandShape shape)
    {
        var symbol = _reader.ReadSymbol();
        if (shape.Type == CommandType.List && symbol is { } listed)
        {
            _listed.Add(listed, Line);
        }

        var command = _reader.Read(shape);
        MoveTo(_reader.ReadTime() ?? _time);
        if (command is ListSymbol list)
        {
            _listed.NoteUnderlying(symbol!.Value, list.Listing);
        }
        else if (symbol is { } named)
        {
            _listed.Require(named, Field.Symbol);
        }
        else if (command is ReportOutage outage)
        {
            StartOutage(outage.Until);
        }

        return new ScenarioLine(Line, _date, _time, symbol, command);
    }

    private void StartOutage(TimeOfDay until)
    {
        if (until < _time)
        {
            throw Field.Until.Fault($"{until} is before the outage starts, at {_time}");
        }

        _outageEnds = until;
    }

    private void MoveTo(TimeOfDay time)
    {
        var before = _time;
        var outageEnds = _outageEnds;

        // The clock follows even a wrong time, so that one mistake gives one error.
        _time = time;
        _outageEnds = TimeOfDay.Midnight;
        if (time < before)
        {
            throw TimeGoesBack(time, before);
        }

        if (time < outageEnds)
        {
            throw Field.Time.Fault($"{time} is inside the outage, which lasts until {outageEnds}");
        }
    }
}
