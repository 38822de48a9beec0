namespace Uncross.Formats;

/// <summary>Reads a scenario's rows and checks each against those before it: days, times and listings.</summary>
public sealed class ScenarioCommands : ICommandSource
{
    private readonly IRows _rows;
    private readonly Row _row = new();
    private readonly CommandReader _reader;
    private readonly Listings _listings = new();
    private bool _started;
    private DateOnly _date;
    private TimeOfDay _time;
    private TimeOfDay _downUntil;

    public ScenarioCommands(IRows rows, VenueRules rules) =>
        (_rows, _reader) = (rows, new CommandReader(_row, rules, CommandReader.HouseMember));

    public long Line => _rows.Line;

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
        return isFirst && shape.Type != CommandType.Day
            ? throw Field.Type.Fault("a scenario starts with a 'day' line, such as {\"type\":\"day\",\"date\":\"2017-12-01\"}")
            : true;
    }

    public void Dispose() => _rows.Dispose();

    private ScenarioLine ReadDay(CommandShape shape)
    {
        (_time, _downUntil) = (TimeOfDay.Midnight, TimeOfDay.Midnight);
        var day = (StartDay)_reader.Read(shape);
        _date = day.Date > _date ? day.Date : throw Field.Date.Fault($"{day.Date:O} is not later than the day before, {_date:O}");
        _time = _reader.ReadTime() ?? TimeOfDay.Midnight;
        return new ScenarioLine(Line, _date, TimeOfDay.Midnight, null, day);
    }

    private ScenarioLine ReadCommand(CommandShape shape)
    {
        var symbol = _reader.ReadSymbol();
        if (shape.Type == CommandType.List && symbol is { } listed)
        {
            _listings.Add(listed, Line);
        }

        var command = _reader.Read(shape);
        MoveTo(_reader.ReadTime() ?? _time);
        if (command is ListSymbol list)
        {
            _listings.Describe(symbol!.Value, list.Listing);
        }
        else if (symbol is { } named)
        {
            _listings.Require(named, Field.Symbol);
        }
        else if (command is ReportOutage { Until: var until })
        {
            _downUntil = until >= _time ? until : throw Field.Until.Fault($"{until} is before the outage starts, at {_time}");
        }

        return new ScenarioLine(Line, _date, _time, symbol, command);
    }

    // The clock follows even a wrong time, so that one slip is one error.
    private void MoveTo(TimeOfDay time)
    {
        var (before, downUntil) = (_time, _downUntil);
        (_time, _downUntil) = (time, TimeOfDay.Midnight);
        if (time < before)
        {
            throw Field.Time.Fault($"{time} is earlier than the line before, {before}; time never goes backwards within a day");
        }

        if (time < downUntil)
        {
            throw Field.Time.Fault($"{time} is inside the outage, which lasts until {downUntil}");
        }
    }
}
