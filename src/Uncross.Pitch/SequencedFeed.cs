using System.Diagnostics;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;

namespace Uncross.Pitch;

/// <summary>
/// PITCH as Cboe delivers it: sequenced datagrams, a gap proxy and spin servers. One of the cluster's nodes publishes
/// at a time, and every node can serve gaps and spins.
/// </summary>
public sealed partial class SequencedFeed : IDisposable
{
    /// <summary>A publisher that has not written for this long has lost its node.</summary>
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ComplainEvery = TimeSpan.FromMinutes(1);

    private readonly MemberServices _members;
    private readonly ILogger _log;
    private readonly FeedTables _tables;
    private readonly FeedLines _lines;
    private readonly TaskCompletionSource _settled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long? _complainedAt;
    private volatile bool _isLost;

    /// <exception cref="IOException">A socket cannot be made as the settings ask.</exception>
    /// <exception cref="JournalException">The database cannot be written.</exception>
    public SequencedFeed(MemberServices members, FeedSettings settings, ILogger log)
    {
        _members = members;
        _log = log;
        _tables = new FeedTables(members.Database);
        _tables.Create();
        try
        {
            _lines = new FeedLines(settings, NoteFailure);
        }
        catch (SocketException error)
        {
            throw new IOException($"The feed cannot send to {settings.Live}: {error.Message}", error);
        }
    }

    /// <summary>Ends once this node has published the book, or has found that it need not or cannot.</summary>
    public Task Settled => _settled.Task;

    /// <summary>Publishes whenever no other node does, until it is stopped.</summary>
    public Task RunAsync(CancellationToken stopping) => Task.Factory.StartNew(
        () => Run(stopping), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>The settings must have an address for resent messages.</summary>
    public Func<Connection, CancellationToken, Task> GapProxy() =>
        new GapProxy(_members, _tables, _lines.Resent!).ServeAsync;

    public Func<Connection, CancellationToken, Task> SpinServer(byte unit) =>
        new SpinServer(_members, new UnitFollower(_tables, unit)).ServeAsync;

    public void Dispose() => _lines.Dispose();

    [LoggerMessage(LogLevel.Information, "This node publishes the feed")]
    private static partial void LogPublishing(ILogger log);

    [LoggerMessage(LogLevel.Warning, "This node has stopped publishing the feed: {Cause}")]
    private static partial void LogStopped(ILogger log, string cause);

    [LoggerMessage(LogLevel.Warning, "The feed's datagrams are not being sent: {Cause}")]
    private static partial void LogNotSent(ILogger log, string cause);

    private void Run(CancellationToken stopping)
    {
        var owner = Random.Shared.NextInt64(1, long.MaxValue);
        var seen = default(PublisherLease);
        var seenAt = Stopwatch.GetTimestamp();
        do
        {
            try
            {
                var lease = _tables.Lease();
                seenAt = lease == seen ? seenAt : Stopwatch.GetTimestamp();
                seen = lease;
                var isFree = !_tables.IsShared || lease.Owner == 0 || lease.Owner == owner
                    || Stopwatch.GetElapsedTime(seenAt) > Lease;
                if (isFree && _tables.Claim(owner, lease))
                {
                    Publish(owner, stopping);
                }
            }
            catch (JournalException)
            {
                // The node has logged that its database is down. The other nodes could not write meanwhile either.
                seenAt = Stopwatch.GetTimestamp();
            }
            finally
            {
                _settled.TrySetResult();
            }
        }
        while (!stopping.WaitHandle.WaitOne(Lease / 10));
    }

    private void Publish(long owner, CancellationToken stopping)
    {
        _isLost = false;
        using var renewing = _tables.IsShared ? new PeriodicThread(Lease / 4, () => Renew(owner)) : null;
        try
        {
            Follow(new Publication(_members, _tables, owner, _lines, text => LiveFeed.LogCapped(_log, text)), stopping);
            _tables.Release(owner);
        }
        catch (Exception error) when (error is JournalException or VenueException or FeedLostException)
        {
            // What was not stored was not sent, and the next publisher makes it again.
            LogStopped(_log, error.Message);
        }
    }

    private void Follow(Publication publication, CancellationToken stopping)
    {
        var news = new Doorbell();
        using var records = _members.Symbols.Follow(news.Ring);
        using var waking = stopping.Register(news.Ring);
        publication.Start();
        LogPublishing(_log);
        _settled.TrySetResult();
        while (!stopping.IsCancellationRequested)
        {
            foreach (var (symbol, record) in records.Unread(publication.LastRead)
                .TakeWhile(_ => !stopping.IsCancellationRequested))
            {
                publication.Read(symbol, record);
            }

            publication.Publish();
            if (_isLost)
            {
                throw new FeedLostException();
            }

            publication.KeepAlive();
            news.Wait(LookEvery);
        }
    }

    private void Renew(long owner)
    {
        try
        {
            _isLost = !_tables.Renew(owner);
        }
        catch (JournalException)
        {
            // The publisher's own next write meets the same fault.
        }
    }

    private void NoteFailure(SocketException error)
    {
        if (_complainedAt is not { } last || Stopwatch.GetElapsedTime(last) > ComplainEvery)
        {
            _complainedAt = Stopwatch.GetTimestamp();
            LogNotSent(_log, error.Message);
        }
    }
}
