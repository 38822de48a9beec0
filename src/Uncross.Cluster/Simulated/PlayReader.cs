namespace Uncross.Cluster;

/// <summary>Reads the commands of a <see cref="Play"/>, each with its date and its place in the file.</summary>
public ref struct PlayReader(Play batch)
{
    private InputDecoder _inputs = new(batch.Inputs.Span);
    private DateOnly _date = ((Moment)batch.First).Date;
    private int _count;

    public bool TryRead(out RecordedCommand recorded)
    {
        recorded = default;
        if (!_inputs.TryRead(out var time, out var command))
        {
            return false;
        }

        if (command is StartDay day)
        {
            _date = day.Date;
        }

        recorded = new RecordedCommand(new Moment(_date, time), batch.Positions[_count], command!);
        _count++;
        return true;
    }
}
