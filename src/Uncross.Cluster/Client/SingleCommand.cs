using System.Diagnostics;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>What has become of a command that a session has sent.</summary>
public interface IReply
{
    /// <summary>Whether it has just been applied, so that the session will hear of it from the journal.</summary>
    bool IsNews { get; }

    /// <summary>The published events that it caused, now or when it was first sent.</summary>
    /// <exception cref="VenueException">It was turned away, or its outcome is unknown.</exception>
    Outcome ReadOutcome();
}

/// <summary>One command for one listed symbol. It needs no stages, and no timer of its own.</summary>
internal sealed class SingleCommand : PendingRequest, IReply
{
    private static readonly int[] OnlyPlace = [0];

    private readonly long _began = Stopwatch.GetTimestamp();
    private readonly Symbol _symbol;
    private readonly Admittance _admittance;
    private readonly JournalReader _journal;

    public SingleCommand(
        AddressedCommand command, string? key, Origin? origin, Admittance admittance, JournalReader journal)
        : base(Submission.RequestOf([command], StageKeys.OfFirstStage(key)))
    {
        Request.Origin = origin;
        _symbol = command.Symbol!.Value;
        _admittance = admittance;
        _journal = journal;
    }

    /// <summary>Called on whichever thread ends it.</summary>
    public Action<IReply>? WhenEnded { get; init; }

    public bool IsNews => Answer is { IsCompletedSuccessfully: true, Result.HasEvents: true };

    /// <summary>If the node cannot take it, it fails.</summary>
    public bool TryAdmit()
    {
        if ((_admittance.Enter(commands: 1) ?? _admittance.Refusal()) is { } refusal)
        {
            Fail(refusal);
        }

        return !HasEnded;
    }

    public Outcome ReadOutcome()
    {
        try
        {
            var answer = Answer.GetAwaiter().GetResult();
            return new Outcome([.. new Submission(_symbol, OnlyPlace, Request).EffectsIn(answer, _journal)]);
        }
        catch (JournalException)
        {
            throw _admittance.JournalStopped();
        }
    }

    public override void FailIfOverdue()
    {
        if (!HasEnded && _admittance.IsOverdue(_began))
        {
            Fail(_admittance.NoAnswer());
        }
    }

    protected override void Ended()
    {
        _admittance.Leave(commands: 1);
        if (Answer.IsCompletedSuccessfully)
        {
            _admittance.NoteAnswered(commands: 1, _began);
        }

        WhenEnded?.Invoke(this);
    }
}
