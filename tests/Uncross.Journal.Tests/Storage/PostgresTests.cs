using Npgsql;

namespace Uncross.Journal.Tests;

/// <summary>What only PostgreSQL has: a trigger on the chain, and several servers behind one URL.</summary>
public sealed class PostgresTests
{
    private const string Stream = "symbol-ACME";

    [PostgresFact]
    public void The_database_refuses_a_record_or_snapshot_that_follows_from_one_which_it_lacks()
    {
        using var database = JournalDatabase.Open(Postgres.NewDatabase(), JournalAccess.WriteAlone);
        var (ours, theirs) = (new Chain(Stream), new Chain(Stream));
        Forger.Insert(database, ours.Append(Commit(1)));
        theirs.Append(Commit(1));
        ours.Append(Commit(2));
        var (snapshot, third) = (ours.Snapshot(Commit(2)), ours.Append(Commit(3)));
        AssertBothRefused();

        Forger.Insert(database, theirs.Append(Commit(22)));
        AssertBothRefused();
        Forger.InsertSnapshot(database, theirs.Snapshot(Commit(22)));
        Forger.Insert(database, theirs.Append(Commit(23)));

        void AssertBothRefused()
        {
            foreach (var write in new Action[]
            {
                () => Forger.Insert(database, third),
                () => Forger.InsertSnapshot(database, snapshot),
            })
            {
                Assert.StartsWith(
                    "record 2 of symbol-ACME is missing, or", Assert.Throws<PostgresException>(write).MessageText);
            }
        }
    }

    [PostgresFact]
    public void A_writer_passes_over_hosts_that_are_away_or_read_only_and_finds_the_primary_again()
    {
        using OwnPostgres first = new(), second = new();
        JournalDatabase.Open(first.Url, JournalAccess.WriteAlone).Dispose();
        var url = new Uri(first.Url);
        second.Scalar($"ALTER ROLE uncross PASSWORD '{url.UserInfo.Split(':')[1]}'");
        var secondAddress = new Uri(second.Url).Authority;
        var secondUrl = $"postgres://{url.UserInfo}@{secondAddress}/postgres";
        JournalDatabase.Open(secondUrl, JournalAccess.WriteAlone).Dispose();
        first.Set("default_transaction_read_only", "on");

        var all = $"postgres://{url.UserInfo}@127.0.0.1:{Loopback.FreePort()},{url.Authority},{secondAddress}/postgres";
        using var database = JournalDatabase.Open(all, JournalAccess.WriteAlone);
        Assert.Equal(new Uri(second.Url).Port, PortOf(database));

        database.Execute("ALTER SYSTEM SET default_transaction_read_only = on");
        database.Execute("SELECT pg_reload_conf()");
        Wait.Until(
            "no primary", () => Record.Exception(() => database.Probe())?.Message.Contains("has no primary") == true);
        first.Set("default_transaction_read_only", "off");
        database.Probe();
        Assert.Equal(url.Port, PortOf(database));
    }

    [Theory]
    [InlineData("postgres://a:1,b,[::1]:3/venue?target_session_attrs=read-write", "postgres://a:1,b:5432,::1:3/venue")]
    [InlineData("postgres:///venue?host=a,b&port=1,2", "postgres://a:1,b:2/venue")]
    [InlineData("postgres://ann:pass,word@a,b/venue?port=7", "postgres://a:7,b:7/venue")]
    public void A_URL_may_name_several_hosts(string url, string name) =>
        Assert.Equal(name, PostgresUrl.Parse(url).WithoutPassword);

    [Theory]
    [InlineData("postgres:///venue?host=a,b,c&port=1,2", "2 ports for 3 hosts")]
    [InlineData("postgres://a,b/venue?target_session_attrs=best", "wrong value for 'target_session_attrs'")]
    [InlineData("postgres://a:1,b:x/venue", "malformed")]
    public void A_wrong_list_of_hosts_is_refused(string url, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<JournalRefusedException>(() => PostgresUrl.Parse(url)).Message,
            StringComparison.Ordinal);

    private static Entry Commit(long seq) => new() { Commit = new Commit { LastSeq = seq } };

    private static object? PortOf(JournalDatabase database)
    {
        using var connection = database.Connect();
        return connection.Scalar("SELECT inet_server_port()");
    }
}
