using System.Net;
using System.Text.Json;

namespace Uncross.Chaos;

/// <summary>
/// Bids, locks itself out, tries to bid again and unlocks, over and over. Each step goes to any node, so it must find
/// there what the step before was told.
/// </summary>
/// <param name="others">Members whose views it also reads, so that the nodes keep those up through the faults.</param>
internal sealed class KillSwitchUser(Rig rig, IReadOnlyList<string> others, Random random) : IClient
{
    private const string Member = "STOPPER";

    private int _requests;

    public async Task RunAsync(History history, CancellationToken stop)
    {
        var recorder = new Recorder(history, rig, random, stop);
        while (!stop.IsCancellationRequested && await TryRoundAsync(recorder))
        {
            await ReadOrdersAsync(others[random.Next(others.Count)]);
            await Task.Delay(random.Next(500), CancellationToken.None);
        }
    }

    private static bool IsAccepted(string answer) => answer.Contains("\"accepted\"", StringComparison.Ordinal);

    /// <returns>False if it was stopped while a request had no answer.</returns>
    private async Task<bool> TryRoundAsync(Recorder recorder)
    {
        var symbol = Day.Stocks[random.Next(Day.Stocks.Count)];
        var history = recorder.History;
        var id = $"k{_requests}";
        if (await BidAsync(recorder, symbol, id) is not { } first)
        {
            return false;
        }

        if (IsAccepted(first) && await ReadOrdersAsync(Member) is 0)
        {
            history.Complaints.Enqueue($"stale view: {Member}'s orders lack the one in {first}");
        }

        CommandId[] cancels = IsAccepted(first) ? [new(symbol, Member, id, "cancel")] : [];
        var lockOut = new { type = "cancelAll", symbol, member = Member, lockOut = true };
        if (await SendAsync(recorder, cancels, lockOut) is null)
        {
            return false;
        }

        if (await BidAsync(recorder, symbol, $"{id}-again") is not { } second)
        {
            return false;
        }

        history.TriedWhileLockedOut.Enqueue(second);
        if (await ReadOrdersAsync(Member) is > 0)
        {
            history.Complaints.Enqueue($"stale view: {Member} has a live order after its cancelAll in {symbol}");
        }

        return await SendAsync(recorder, [], new { type = "unlock", symbol, member = Member }) is not null;
    }

    // Far below the market, and good until the evening, so nothing else removes it.
    private Task<string?> BidAsync(Recorder recorder, string symbol, string id)
    {
        var bid = new { type = "order", symbol, member = Member, id, side = "buy", qty = 100, price = 1, tif = "gtx" };
        return SendAsync(recorder, [new CommandId(symbol, Member, id, "order")], bid);
    }

    private Task<string?> SendAsync(Recorder recorder, CommandId[] ids, object command)
    {
        _requests++;
        return recorder.SubmitAsync(ids, JsonSerializer.Serialize(command), $"{Member}-{_requests}");
    }

    /// <returns>How many there are, or null if the node did not answer.</returns>
    private async Task<int?> ReadOrdersAsync(string member)
    {
        var answer = await rig.SendAsync(rig.AnyRunning(random), new HttpCall($"/v1/members/{member}/orders"));
        return answer.Status == HttpStatusCode.OK ? JsonElement.Parse(answer.Body).GetArrayLength() : null;
    }
}
