using Microsoft.Data.Sqlite;
using Uncross.Journal;

namespace Uncross.Fix.Tests;

/// <summary>An answer waits only for the journal, and a crash before the session's own write loses nothing.</summary>
public sealed class OneCommitTests : IDisposable
{
    private const int Orders = 60;
    private const string RefuseSaves =
        "CREATE TRIGGER refuse BEFORE INSERT ON fix_sent BEGIN SELECT RAISE(FAIL, 'refused'); END";

    private static readonly string[] Symbols = ["ZZ", "AA", "MM"];

    private readonly Exchange _exchange = new Exchange().Start();
    private readonly FixClient _firm;

    public OneCommitTests()
    {
        Array.ForEach(Symbols, symbol => _exchange.Post($"{{'type':'list','symbol':'{symbol}','previousClose':20}}"));
        _firm = _exchange.LogOn("FIRM1");
    }

    [Fact]
    public void An_order_is_answered_though_its_session_cannot_be_saved()
    {
        Execute(RefuseSaves);

        _firm.Ask(Order(0), "150=0|11=0");
    }

    [Fact]
    public void A_rejection_is_not_sent_unless_its_session_has_been_saved()
    {
        Execute(RefuseSaves);

        _firm.Send("35=F|11=c|41=none|55=AA|54=1");

        Assert.Null(_firm.Next());
    }

    [Fact]
    public void A_member_that_has_reset_is_sent_no_fill_unless_its_session_has_been_saved()
    {
        _exchange.Post("{'type':'order','symbol':'ZZ','id':'s','side':'sell','qty':100,'price':20}");
        Execute(RefuseSaves);

        _firm.Send(Order(0));

        Assert.Null(_firm.Next());
    }

    [Fact]
    public void After_a_crash_each_report_has_its_old_number_and_no_request_is_asked_for_again()
    {
        var sent = TradeAndCrashUnsaved();
        _firm.NextIn = sent[0].Number(34);

        var logon = _firm.LogOn(_exchange.Start().FixPort);
        var resent = sent.ConvertAll(_ => _firm.Expect("35=8|43=Y"));
        _firm.Send("35=1|112=last");

        Assert.Equal(sent[^1].Number(34) + 1, logon!.Number(34));
        Assert.Equal(sent.Select(Essence), resent.Select(Essence));
        Assert.Equal(logon.Number(34) + 1, _firm.Expect("35=0|112=last").Number(34));
    }

    [Fact]
    public void A_member_that_resets_after_a_crash_gets_those_reports_again_as_possible_resends()
    {
        var sent = TradeAndCrashUnsaved();

        using var again = _exchange.Start().LogOn("FIRM1");

        sent.ForEach(report => again.Expect($"35=8|97=Y|17={report[17]}"));
        again.ExpectNothing();
    }

    public void Dispose()
    {
        _firm.Dispose();
        _exchange.Dispose();
    }

    // Every second order trades with the last one in its symbol.
    private static string Order(int number) =>
        $"35=D|11={number}|55={Symbols[number % Symbols.Length]}|54={1 + (number % 2)}|38=100|40=2|44=20";

    private static string Essence(FixMessage report) =>
        $"{report[34]} {report[11]} {report[17]} {report[150]} {report[151]}";

    /// <summary>
    /// Sends the orders one by one, and kills the node. The session is then put back as it was stored at its logon.
    /// </summary>
    private List<FixMessage> TradeAndCrashUnsaved()
    {
        string[] tables = ["fix_session", "fix_sent", "fix_note"];
        Array.ForEach(tables, table => Execute($"CREATE TABLE kept_{table} AS SELECT * FROM {table}"));
        for (var number = 0; number < Orders; number++)
        {
            _firm.Ask(Order(number), $"150=0|11={number}");
            var fills = number / Symbols.Length % 2 == 1 ? 2 : 0;
            Enumerable.Range(0, fills).ToList().ForEach(_ => _firm.Expect("150=2"));
        }

        _exchange.Kill();
        Array.ForEach(tables, table => Execute($"DELETE FROM {table}; INSERT INTO {table} SELECT * FROM kept_{table}"));
        return [.. _firm.Reports];
    }

    private void Execute(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={_exchange.PathOf("journal.db")};Pooling=false");
        connection.Open();
        connection.Execute(sql);
    }
}
