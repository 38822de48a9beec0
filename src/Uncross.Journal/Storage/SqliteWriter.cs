using System.Data.Common;

namespace Uncross.Journal;

/// <summary>
/// The thread that writes records and members' sessions to an SQLite file. All the work that has piled up during a
/// commit shares the next, so they wait for the disk together. Snapshots have connections of their own, and take turns.
/// </summary>
internal sealed class SqliteWriter(Func<PreparingConnection> open, WriteTurns turns) : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Doorbell _news = new();
    private List<Job> _waiting = [];
    private PreparingConnection? _connection;
    private Thread? _thread;
    private bool _isClosed;

    /// <summary>Ends once the work is committed. What awaits it goes on in the writer's thread.</summary>
    /// <param name="work">It runs in a transaction. If other work in that fails, it runs again.</param>
    public Task RunAsync(Action<DbConnection> work)
    {
        var job = new Job(work);
        lock (_lock)
        {
            if (_isClosed)
            {
                return Task.FromException(new IOException("The journal has been closed."));
            }

            _waiting.Add(job);
            _thread ??= StartThread();
        }

        _news.Ring();
        return job.Task;
    }

    /// <summary>Finishes the work that waits.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            _isClosed = true;
        }

        _news.Ring();
        _thread?.Join();
        _connection?.Dispose();
    }

    private Thread StartThread()
    {
        var thread = new Thread(WriteAll) { IsBackground = true, Name = "SQLite writer" };
        thread.UnsafeStart();
        return thread;
    }

    private void WriteAll()
    {
        var isClosed = false;
        while (!isClosed)
        {
            _news.Wait(Timeout.InfiniteTimeSpan);
            List<Job> jobs;
            lock (_lock)
            {
                jobs = _waiting;
                isClosed = _isClosed;
                _waiting = [];
            }

            if (jobs.Count > 0)
            {
                Write(jobs);
            }
        }
    }

    private void Write(List<Job> jobs)
    {
        var failure = turns.During(() => TryCommit(jobs));
        if (failure is null)
        {
            jobs.ForEach(job => job.SetResult());
        }
        else if (failure.Job is { } faulty)
        {
            jobs.Remove(faulty);
            faulty.SetException(failure.Error);
            jobs.ForEach(job => Write([job]));
        }
        else
        {
            jobs.ForEach(job => job.SetException(failure.Error));
        }
    }

    private Failure? TryCommit(List<Job> jobs)
    {
        Job? running = null;
        try
        {
            _connection ??= open();
            _connection.Prepared("BEGIN IMMEDIATE").Run();
            foreach (var job in jobs)
            {
                running = job;
                job.Work(_connection);
            }

            running = null;
            _connection.Prepared("COMMIT").Run();
            return null;
        }
        catch (Exception error)
        {
            // Closing rolls back, whatever state the failure has left.
            _connection?.Dispose();
            _connection = null;
            return new Failure(error, running);
        }
    }

    /// <param name="Job">The one that threw. Null if the transaction as a whole failed.</param>
    private sealed record Failure(Exception Error, Job? Job);

    private sealed class Job(Action<DbConnection> work) : TaskCompletionSource
    {
        public Action<DbConnection> Work => work;
    }
}
