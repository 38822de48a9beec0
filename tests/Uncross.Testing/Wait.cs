using System.Diagnostics;

namespace Uncross.Testing;

/// <summary>Waits for a condition, far longer than even a loaded machine needs.</summary>
public static class Wait
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static async Task UntilAsync(string what, Func<Task<bool>> holds, CancellationToken cancel = default)
    {
        for (var waited = Stopwatch.StartNew(); !await holds(); await Task.Delay(Pause, cancel))
        {
            GiveUpIfLate(waited, what, null);
        }
    }

    public static Task UntilAsync(string what, Func<bool> holds, CancellationToken cancel = default) =>
        UntilAsync(what, () => Task.FromResult(holds()), cancel);

    /// <param name="found">What there is instead, for the failure's message.</param>
    public static void Until(string what, Func<bool> holds, Func<string?>? found = null)
    {
        for (var waited = Stopwatch.StartNew(); !holds(); Thread.Sleep(Pause))
        {
            GiveUpIfLate(waited, what, found);
        }
    }

    private static void GiveUpIfLate(Stopwatch waited, string what, Func<string?>? found)
    {
        if (waited.Elapsed > Patience)
        {
            throw new TimeoutException(
                $"Waited {Patience.TotalMinutes} minutes for {what}. {found?.Invoke()}".TrimEnd());
        }
    }
}
