using System.Net;
using Tags = QuickFix.Fields.Tags;

namespace Uncross.Fix.Tests;

public class LogonTests
{
    [Theory]
    [InlineData(0, false, "")]
    [InlineData(1, true, "")]
    [InlineData(0, true, "FIRM1: Cancel on disconnect needs heartbeats, so HeartBtInt (108) cannot be 0.")]
    public void A_member_whose_orders_hang_on_its_connection_must_send_heartbeats(
        int seconds, bool cancels, string cause)
    {
        var roster = Roster.Sandbox with
        {
            Members = [Roster.Sandbox.Members[0] with { CancelOnDisconnect = cancels }],
        };
        var logon = Fields.NewMessage("A");
        logon.Header.Put(Tags.BeginString, Fields.Version);
        logon.Header.Put(Tags.SenderCompID, "FIRM1");
        logon.Header.Put(Tags.TargetCompID, roster.CompId);
        logon.Put(Tags.HeartBtInt, seconds);

        Assert.Equal(
            cause,
            Logon.Check(new RawMessage(logon.ConstructString()), new RosterFile(roster), IPAddress.Loopback).Cause);
    }
}
