using System.Text.Json;

namespace Uncross.Chaos;

/// <summary>
/// What one node said of a member after the last command and before 20:00, as the JSON arrays of its routes.
/// </summary>
internal sealed record MemberRead(int Node, string Member, string Orders, string Positions);

/// <summary>Holds the members' views against the journal, and checks that a lock-out kept every order out.</summary>
internal static class MemberChecker
{
    /// <param name="journal">The lines of <c>uncross events</c>.</param>
    public static IEnumerable<string> Faults(History history, IEnumerable<string> journal) =>
        [.. LockOutFaults(history), .. ViewFaults(history, journal)];

    private static IEnumerable<string> LockOutFaults(History history)
    {
        var answers = history.TriedWhileLockedOut;
        foreach (var answer in answers.Where(answer => answer.Contains("\"accepted\"", StringComparison.Ordinal)))
        {
            yield return $"accepted after an acknowledged lock-out: {answer}";
        }

        if (!answers.Any(answer => answer.Contains("\"lockedOut\"", StringComparison.Ordinal)))
        {
            yield return "no order met a lock-out, so the lock-outs prove nothing";
        }
    }

    private static IEnumerable<string> ViewFaults(History history, IEnumerable<string> journal)
    {
        var totals = new Totals();
        foreach (var happened in journal.Select(line => JsonElement.Parse(line)))
        {
            // The last orders expire at 20:00, after the views were read.
            if (string.CompareOrdinal(happened.Text("time"), "20:00") < 0)
            {
                totals.Add(happened);
            }
        }

        foreach (var read in history.MemberReads)
        {
            var differences = Differences(totals.OrdersOf(read.Member), Items(read.Orders, "symbol", "id", "open"))
                .Concat(
                    Differences(totals.PositionsOf(read.Member), Items(read.Positions, "symbol", "bought", "sold")));
            foreach (var difference in differences)
            {
                yield return $"wrong view of {read.Member} on node {read.Node}: {difference}";
            }
        }

        if (!history.MemberReads.Any(read => read.Orders != "[]" && read.Positions != "[]"))
        {
            yield return "no member had both orders and positions, so the views prove nothing";
        }
    }

    private static List<string> Items(string array, params string[] fields) =>
        [
            .. JsonElement.Parse(array)
                .EnumerateArray()
                .Select(item => string.Join(' ', fields.Select(name => item.GetProperty(name)))),
        ];

    private static IEnumerable<string> Differences(List<string> stored, List<string> shown) =>
    [
        .. stored.Except(shown).Select(item => $"it lacks {item}"),
        .. shown.Except(stored).Select(item => $"it has {item}, and the journal does not"),
    ];

    /// <summary>Every member's open shares and traded shares. The day has no replace, bust or cross.</summary>
    private sealed class Totals
    {
        private readonly Dictionary<(string Member, string Symbol, string Id), long> _open = [];
        private readonly Dictionary<(string Member, string Symbol), (long Bought, long Sold)> _traded = [];

        public List<string> OrdersOf(string member) =>
        [
            .. from order in _open
               where order.Key.Member == member && order.Value > 0
               select $"{order.Key.Symbol} {order.Key.Id} {order.Value}",
        ];

        public List<string> PositionsOf(string member) =>
        [
            .. from position in _traded
               where position.Key.Member == member
               select $"{position.Key.Symbol} {position.Value.Bought} {position.Value.Sold}",
        ];

        public void Add(JsonElement happened)
        {
            var symbol = happened.Text("symbol")!;
            switch (happened.Text("type"))
            {
                case "accepted":
                    _open[(happened.Text("member")!, symbol, happened.Text("id")!)] = happened.Number("qty");
                    break;
                case "cancelled":
                    _open[(happened.Text("member")!, symbol, happened.Text("id")!)] = happened.Number("open");
                    break;
                case "trade":
                    Fill(happened.Text("buyMember")!, symbol, happened.Text("buyId")!, happened.Number("qty"), 0);
                    Fill(happened.Text("sellMember")!, symbol, happened.Text("sellId")!, 0, happened.Number("qty"));
                    break;
            }
        }

        private void Fill(string member, string symbol, string id, long bought, long sold)
        {
            _open[(member, symbol, id)] -= bought + sold;
            var before = _traded.GetValueOrDefault((member, symbol));
            _traded[(member, symbol)] = (before.Bought + bought, before.Sold + sold);
        }
    }
}
