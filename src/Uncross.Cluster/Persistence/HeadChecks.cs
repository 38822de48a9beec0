namespace Uncross.Cluster;

/// <summary>Asks the database where a stream ends.</summary>
internal interface IHeadChecks
{
    /// <summary>The answer was true at some moment after this call, and all up to that record is replicated.</summary>
    /// <exception cref="JournalException">The database does not answer.</exception>
    Task<bool> IsLastAsync(StreamHead head);

    /// <summary>The number of the clock's last record.</summary>
    /// <exception cref="JournalException">The database does not answer.</exception>
    long LastClockRecord();
}

/// <summary>One query is in flight, and the questions that come meanwhile make the next.</summary>
internal sealed class HeadChecks(JournalReader journal) : IHeadChecks
{
    private const int MaxInOneQuery = 2000;

    private readonly Lock _lock = new();
    private readonly Queue<Question> _waiting = [];
    private bool _isAsking;

    public Task<bool> IsLastAsync(StreamHead head)
    {
        var question = new Question(head);
        lock (_lock)
        {
            _waiting.Enqueue(question);
            if (!_isAsking)
            {
                _isAsking = true;
                _ = Task.Run(AskAll);
            }
        }

        return question.Answer.Task;
    }

    public long LastClockRecord() => journal.LengthOnThisServer(Streams.Clock);

    private void AskAll()
    {
        while (TakeSome() is { Count: > 0 } questions)
        {
            try
            {
                var hashes = journal.LastHashes([.. questions.Select(question => question.Head.Stream)]);
                foreach (var (question, hash) in questions.Zip(hashes))
                {
                    question.Answer.SetResult(hash == question.Head.Hash);
                }
            }
            catch (Exception error)
            {
                questions.ForEach(question => question.Answer.TrySetException(error));
            }
        }
    }

    private List<Question> TakeSome()
    {
        lock (_lock)
        {
            var questions = new List<Question>();
            while (questions.Count < MaxInOneQuery && _waiting.TryDequeue(out var question))
            {
                questions.Add(question);
            }

            _isAsking = questions.Count > 0;
            return questions;
        }
    }

    private sealed record Question(StreamHead Head)
    {
        public TaskCompletionSource<bool> Answer { get; } = new();
    }
}
