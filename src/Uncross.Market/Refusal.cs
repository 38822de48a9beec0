namespace Uncross.Market;

/// <summary>Says why a rule turns a command down. A rule that returns one has emitted nothing.</summary>
internal sealed record Refusal(RejectReason Reason, string Text);
