using System.Collections.Concurrent;

namespace Uncross.Cli;

internal static class ReadAhead
{
    private const int ChunkSize = 1024;
    private const int ChunksAhead = 8;

    /// <summary>
    /// The same items, made on another thread while the caller uses the earlier ones. A fault ends them, and is thrown.
    /// </summary>
    public static IEnumerable<T> Of<T>(IEnumerable<T> items)
    {
        using var chunks = new BlockingCollection<T[]>(ChunksAhead);
        using var abandoned = new CancellationTokenSource();

        // The caller blocks while it waits for items, so making them must not wait for a free pool thread.
        var making = Task.Factory.StartNew(
            () => Make(items, chunks, abandoned.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            foreach (var chunk in chunks.GetConsumingEnumerable())
            {
                foreach (var item in chunk)
                {
                    yield return item;
                }
            }

            making.GetAwaiter().GetResult();
        }
        finally
        {
            // The caller may close the file as soon as this returns.
            abandoned.Cancel();
            Task.WaitAny(making);
        }
    }

    private static void Make<T>(IEnumerable<T> items, BlockingCollection<T[]> chunks, CancellationToken abandoned)
    {
        try
        {
            foreach (var chunk in items.Chunk(ChunkSize))
            {
                chunks.Add(chunk, abandoned);
            }
        }
        finally
        {
            chunks.CompleteAdding();
        }
    }
}
