using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Uncross.Cluster;

/// <summary>Whether the journal answers, so that a node can refuse at once and a run can give up.</summary>
internal sealed class JournalHealth(JournalDatabase database, ILogger log) : IDisposable
{
    private const string NoAnswer = "The database does not answer, or its synchronous standby is away.";

    private static readonly TimeSpan ProbeEvery = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(4);

    // A write may fail once for no lasting reason, as when a killed run's last commit lands late.
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan ForgetAfter = TimeSpan.FromSeconds(30);

    private readonly TaskCompletionSource<JournalException> _broken = new(
        TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock _reporting = new();
    private (long First, long Last)? _failures;
    private volatile CancellationTokenSource _down = new();

    /// <summary>Ends, with the cause, when a record is damaged or writes have kept failing.</summary>
    public Task<JournalException> Broken => _broken.Task;

    /// <summary>Cancelled for as long as the database does not answer.</summary>
    public CancellationToken Down => _down.Token;

    public bool IsUp => !_down.IsCancellationRequested;

    public void Report(Exception cause)
    {
        lock (_reporting)
        {
            var now = Stopwatch.GetTimestamp();
            var firstFailure = now;
            if (_failures is { } earlier && Stopwatch.GetElapsedTime(earlier.Last) < ForgetAfter)
            {
                firstFailure = earlier.First;
            }

            _failures = (firstFailure, now);
            if (cause is JournalDamagedException damage)
            {
                _broken.TrySetResult(damage);
            }
            else if (Stopwatch.GetElapsedTime(firstFailure) > GiveUpAfter)
            {
                var message = $"{database.Name} cannot be written: {cause.Root().Message}\n"
                    + "What is stored is safe, and the same command resumes.";
                _broken.TrySetResult(new JournalException(message, cause));
            }
        }
    }

    /// <param name="timeSeen">Given the database's time at each probe.</param>
    /// <param name="back">Called each time that the database answers again.</param>
    /// <exception cref="WriterReplacedException">The node must stop.</exception>
    public async Task WatchAsync(Action<DateTimeOffset> timeSeen, Action back, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(ProbeEvery);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            var probe = Task.Run(database.Probe, stopping);
            try
            {
                if (await probe.WaitAsync(ProbeTimeout, stopping) is { } time)
                {
                    timeSeen(time);
                }

                if (!IsUp)
                {
                    _down = new();
                    log.JournalUp();
                    back();
                }
            }
            catch (Exception error)
                when (error is (JournalException and not WriterReplacedException) or TimeoutException)
            {
                if (IsUp)
                {
                    await _down.CancelAsync();
                    log.JournalDown(error is TimeoutException ? NoAnswer : error.Message);
                }

                // A server that hangs gets no more connections from here until this one has given up.
                await ((Task)probe).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    public void Dispose() => _down.Dispose();
}
