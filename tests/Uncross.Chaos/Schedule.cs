namespace Uncross.Chaos;

/// <summary>The faults, under the names that <c>--fault</c> takes.</summary>
internal enum Fault
{
    Kill,
    KillClock,
    KillAll,
    Freeze,
    Wake,
    Partition,
    Join,
    Roll,
    Database,
    Promotion,
    Standby,
    Silence,
    Disk,
}

/// <summary>The faults that fall across one of the day's bells, and those that follow it.</summary>
internal sealed record Stage(TimeOnly Bell, IReadOnlyList<Fault> Across, IReadOnlyList<Fault> After);

/// <summary>Deals faults over the day.</summary>
internal static class Schedule
{
    /// <summary>A node dies at each bell, the clock's at 16:00 at least. The others fall between the bells.</summary>
    public static List<Stage> Full(IEnumerable<Fault> possible, Random random) =>
        [.. Only(BetweenBells(possible), random).Select(stage => stage with { Across = [KillAt(stage.Bell, random)] })];

    /// <summary>The clock's node dies at 16:00, and one other fault comes before that.</summary>
    public static List<Stage> Short(IEnumerable<Fault> possible, Random random)
    {
        var stages = Only(BetweenBells(possible).OrderBy(_ => random.Next()).Take(1), random);
        stages[^1] = stages[^1] with { Across = [Fault.KillClock] };
        return stages;
    }

    /// <summary>Just these faults, in a seeded order between the bells.</summary>
    public static List<Stage> Only(IEnumerable<Fault> faults, Random random)
    {
        var placed = faults.OrderBy(_ => random.Next()).ToLookup(_ => Day.Bells[random.Next(Day.Bells.Count - 1)]);
        return [.. Day.Bells.Select(bell => new Stage(bell, [], [.. placed[bell]]))];
    }

    private static IEnumerable<Fault> BetweenBells(IEnumerable<Fault> faults) =>
        faults.Except([Fault.Kill, Fault.KillClock]);

    private static Fault KillAt(TimeOnly bell, Random random) =>
        bell == Day.Bells[^1] || random.Next(3) == 0 ? Fault.KillClock : Fault.Kill;
}
