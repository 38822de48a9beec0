using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>Answers that wait for the journal. Even a query's must, since it may show what is not yet stored.</summary>
internal sealed class OwedAnswers
{
    private readonly List<(IActorRef Recipient, object? Answer)> _answers = [];

    public bool IsEmpty => _answers.Count == 0;

    /// <param name="answer">Null to answer with the symbol's last stored record.</param>
    public void Add(IActorRef recipient, object? answer) => _answers.Add((recipient, answer));

    public void Send(StreamHead lastStored)
    {
        foreach (var (recipient, answer) in _answers)
        {
            recipient.Tell(answer ?? lastStored, ActorRefs.NoSender);
        }
    }
}
