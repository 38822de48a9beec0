namespace Uncross.Formats;

/// <summary>What a replay must know of a file's halts before it plays the first line.</summary>
/// <param name="StartsHalted">
/// The file's first news of a halt is that it is ending, and nothing has traded before.
/// </param>
internal sealed record HaltPreview(bool StartsHalted, TimeOfDay? LastResumption)
{
    public static HaltPreview OfLobster(InputFile file)
    {
        var rows = new LobsterRows();
        bool? startsHalted = null;
        TimeOfDay? lastResumption = null;
        Scan(file, line =>
        {
            if ((startsHalted is not null && !HasLoneSeven(line)) || rows.Read(line) is not { } row)
            {
                return;
            }

            if (row.Type >= LobsterType.VisibleExecution && row.Type != LobsterType.Cross)
            {
                startsHalted ??= row.Type == LobsterType.TradingHalt && row.Price.Units != LobsterRow.HaltStarts;
            }

            lastResumption = row.IsResumption ? row.Time : lastResumption;
        });
        return new HaltPreview(startsHalted ?? false, lastResumption);
    }

    public static HaltPreview OfPitch(InputFile file)
    {
        var hasHalt = false;
        TimeOfDay? lastResumption = null;
        Scan(file, line =>
        {
            if (PitchTextMessages.StatusIn(line) is var (time, isTrading))
            {
                hasHalt |= !isTrading;
                lastResumption = hasHalt && isTrading ? time : lastResumption;
            }
        });
        return new HaltPreview(StartsHalted: false, lastResumption);
    }

    /// <summary>
    /// The day on which to replay the file. Its venue reopened when it did, so if that was too late by our rules, the
    /// halt must not become a volatility close.
    /// </summary>
    public StartDay Suit(StartDay day)
    {
        var settings = day.Settings;
        var sooner = day.Kind == DayKind.EarlyClose ? settings.EarlyCloseBy : TimeSpan.Zero;
        return LastResumption >= settings.VolatilityCloseFrom - sooner
            ? day with { Settings = settings with { VolatilityCloseFrom = new(settings.Close.Nanoseconds - 1) } }
            : day;
    }

    // The file's faults are reported when it is read in earnest.
    private static void Scan(InputFile file, Action<ReadOnlySpan<byte>> look)
    {
        var lines = file.ReadLines();
        for (var hasMore = true; hasMore;)
        {
            try
            {
                hasMore = lines.Read(out var line);
                look(line);
            }
            catch (BadLineException fault)
            {
                hasMore = !fault.EndsFile;
            }
        }
    }

    // This saves parsing the rows that cannot be of type 7.
    private static bool HasLoneSeven(ReadOnlySpan<byte> line)
    {
        for (var at = 0; at < line.Length; at++)
        {
            if (line[at] == '7' && !IsDigit(line, at - 1) && !IsDigit(line, at + 1))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsDigit(ReadOnlySpan<byte> line, int at) =>
        at >= 0 && at < line.Length && char.IsAsciiDigit((char)line[at]);
}
