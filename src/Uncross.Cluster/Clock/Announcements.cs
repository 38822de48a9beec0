using Google.Protobuf;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>Puts what the session clock has stored into the message that it sends to every node.</summary>
internal sealed class Announcements(ClockState state, Timekeeping time, VenueRules rules)
{
    private (int Day, ByteString Input)? _today;

    /// <summary>
    /// Null after a lapse. The outage must be stored first, or the symbols would run their deadlines as if there had
    /// been none.
    /// </summary>
    public Announcement? Current()
    {
        if (time.HasLapsed(state.Setting!))
        {
            return null;
        }

        var now = time.Read(state.Setting!);
        return new Announcement
        {
            Version = state.Version,
            Setting = now,
            Day = DayOf(now),
            Outages = { state.Outages },
            Listed = state.Listed.Count,
            RetiredBefore = state.RetiredBefore,
        };
    }

    private ByteString DayOf(ClockSetting now)
    {
        if (_today?.Day != now.Now.Day)
        {
            _today = (now.Now.Day, Inputs.Encode(rules.Start(((Moment)now.Now).Date)));
        }

        return _today!.Value.Input;
    }
}
