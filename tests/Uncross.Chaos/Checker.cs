using System.Text.Json;

namespace Uncross.Chaos;

/// <summary>Something that must be in the journal exactly once, such as a symbol's opening auction.</summary>
/// <param name="Kinds">Any one of these values of <c>kind</c> or <c>phase</c>. None means any.</param>
internal sealed record Milestone(string Symbol, string Type, params string[] Kinds)
{
    public override string ToString() => $"{Symbol}'s {Type} {string.Join(" or ", Kinds)}".TrimEnd();
}

/// <summary>Holds what the clients were told against the journal's events.</summary>
internal static class Checker
{
    /// <param name="journal">The lines of <c>uncross events</c>.</param>
    public static List<string> Faults(History history, IEnumerable<string> journal, IReadOnlyList<Milestone> milestones)
    {
        var faults = new List<string>(history.Complaints);
        var (unseen, applied, lastSeq) = (
            history.Seen.ToHashSet(), new Dictionary<CommandId, int>(), new Dictionary<string, long>());
        var reached = new int[milestones.Count];
        foreach (var line in journal)
        {
            var happened = JsonElement.Parse(line);
            var (symbol, seq) = (happened.Text("symbol")!, happened.GetProperty("seq").GetInt64());
            if (seq != lastSeq.GetValueOrDefault(symbol) + 1)
            {
                faults.Add($"{symbol} goes from seq {lastSeq.GetValueOrDefault(symbol)} to {seq}");
            }

            lastSeq[symbol] = seq;
            unseen.Remove(line);
            if (CauseOf(happened) is { } command)
            {
                applied[command] = applied.GetValueOrDefault(command) + 1;
                continue;
            }

            foreach (var (index, _) in milestones.Index().Where(milestone => Reaches(happened, milestone.Item)))
            {
                reached[index]++;
            }
        }

        var lost = history.Sent.Where(sent => sent.Value && !applied.ContainsKey(sent.Key));
        var cancelling = history.CancelledOnDisconnect.ToHashSet();
        var ofClients = applied.Keys.Where(
            command => command.Request != "cancel" || !cancelling.Contains(command.Member));
        var doubled = ofClients.Where(command => applied[command] > 1);
        var invented = ofClients.Where(command => !history.Sent.ContainsKey(command));
        var notOnce = milestones.Zip(reached).Where(pair => pair.Second != 1);
        faults.AddRange(lost.Select(sent => $"lost: {sent.Key} was acknowledged and is not in the journal"));
        faults.AddRange(doubled.Select(command => $"doubled: {command} is in the journal {applied[command]} times"));
        faults.AddRange(invented.Select(command => $"invented: nobody sent {command}"));
        faults.AddRange(unseen.Select(line => $"missing or different: a client saw {line}"));
        faults.AddRange(notOnce.Select(pair => $"{pair.First} happened {pair.Second} times"));
        return faults;
    }

    public static string? Text(this JsonElement happened, string field) =>
        happened.TryGetProperty(field, out var value) ? value.GetString() : null;

    public static long Number(this JsonElement happened, string field) => happened.GetProperty(field).GetInt64();

    // Every order and cancel is answered by exactly one of these.
    public static CommandId? CauseOf(JsonElement happened) => happened.Text("type") switch
    {
        "accepted" => "order",
        "cancelled" when happened.Text("reason") == "requested" => "cancel",
        "rejected" when happened.Text("id") is not null => happened.Text("request"),
        _ => null,
    } is { } request
        ? new CommandId(happened.Text("symbol")!, happened.Text("member")!, happened.Text("id")!, request)
        : null;

    private static bool Reaches(JsonElement happened, Milestone milestone) =>
        happened.GetProperty("type").ValueEquals(milestone.Type)
        && happened.GetProperty("symbol").ValueEquals(milestone.Symbol)
        && (milestone.Kinds.Length == 0 || milestone.Kinds.Contains(happened.Text("kind") ?? happened.Text("phase")));
}
