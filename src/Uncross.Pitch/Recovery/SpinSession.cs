using System.Diagnostics;

namespace Uncross.Pitch;

/// <summary>
/// One connection to a spin server. A spin is made only as fast as its client reads it, from an image that later
/// messages do not change, so a slow client holds up nobody.
/// </summary>
internal sealed class SpinSession(MemberServices members, UnitFollower follower, ServiceConnection client)
{
    private const int ImagesKept = 10;

    private static readonly TimeSpan AnnounceEvery = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(20);

    private readonly Queue<SpinImage> _announced = [];
    private long? _announcedAt;

    // The number in a request that waits for the next image.
    private uint? _wanted;

    // Each step sends a little more of the running spin.
    private IEnumerator<bool>? _spin;

    public async Task RunAsync(ServiceLogin login, CancellationToken stopping)
    {
        while (client.IsOpen && login.IsStillAllowed() && !stopping.IsCancellationRequested)
        {
            if (client.HasRoom && (_announcedAt is not { } last || Stopwatch.GetElapsedTime(last) >= AnnounceEvery))
            {
                Announce(follower.Latest());
            }

            while (client.IsOpen && client.Next() is { } request)
            {
                Take(request);
            }

            while (_spin is not null && client.HasRoom)
            {
                _spin = _spin.MoveNext() ? _spin : null;
            }

            await client.WaitAsync(_spin is null ? AnnounceEvery / 10 : LookEvery, stopping);
        }
    }

    private static bool IsSuspension(TimedMessage standing) =>
        standing.Message is { Type: PitchType.TradingStatus, Code: TradingStatusCode.Suspended };

    private void Announce(SpinImage? image)
    {
        _announcedAt = Stopwatch.GetTimestamp();
        if (image is null)
        {
            client.SendHeartbeatIfQuiet();
        }
        else
        {
            Keep(image);
            client.Send(new PitchMessage(PitchType.SpinImageAvailable) { Sequence = image.Place.Sequence });
        }

        if (_wanted is { } wanted)
        {
            _wanted = null;
            StartSpin(wanted, image?.Place.Sequence >= wanted ? image : null);
        }
    }

    private void Keep(SpinImage image)
    {
        // An earlier day's numbers mean nothing now.
        while (_announced.TryPeek(out var oldest)
            && (_announced.Count >= ImagesKept || oldest.Place.At.Date != image.Place.At.Date))
        {
            _announced.Dequeue();
        }

        _announced.Enqueue(image);
    }

    private void Take(in PitchMessage request)
    {
        var isSpin = request.Type == PitchType.SpinRequest;
        if (!isSpin && request.Type != PitchType.DefinitionRequest)
        {
            return;
        }

        var sequence = request.Sequence;
        if (_spin is not null || _wanted is not null)
        {
            client.Send(
                new PitchMessage(isSpin
                    ? PitchType.SpinResponse
                    : PitchType.DefinitionResponse)
                { Code = ResponseStatus.SpinRunning });
        }
        else if (!isSpin)
        {
            StartDefinitions(sequence);
        }
        else if (_announced.FirstOrDefault(image => image.Place.Sequence >= sequence) is { } image)
        {
            StartSpin(sequence, image);
        }
        else
        {
            _wanted = sequence;
        }
    }

    /// <param name="image">Null if the number is ahead of the feed.</param>
    private void StartSpin(uint asked, SpinImage? image)
    {
        client.Send(new PitchMessage(PitchType.SpinResponse)
        {
            Sequence = image?.Place.Sequence ?? asked,
            Shares = (uint)(image?.OrderCount ?? 0),
            Code = image is null ? ResponseStatus.OutOfRange : ResponseStatus.Accepted,
        });
        _spin = image is null ? null : Spin(asked, image);
    }

    private IEnumerator<bool> Spin(uint asked, SpinImage image)
    {
        var blocks = new PitchUnit(client.Send, unit: 0, first: 0)
        {
            HasEpoch = follower.Unit != members.Units.OptionsUnit,
        };

        // Suspended symbols are told of only before any has begun to take orders.
        var statuses = image.Standing.Where(standing => standing.Message.Type == PitchType.TradingStatus);
        var isBeforeOrders = statuses.All(IsSuspension);
        blocks.AddTimeReference(image.Standing.Select(standing => standing.At).DefaultIfEmpty(image.Place.At).First());
        foreach (var standing in image.Standing.Where(standing => isBeforeOrders || !IsSuspension(standing)))
        {
            blocks.Add(standing);
            yield return true;
        }

        blocks.AdvanceTo(image.Place.At);
        blocks.Pack(new PitchMessage(PitchType.SpinFinished) { Sequence = asked });
        blocks.Flush();
    }

    private void StartDefinitions(uint asked)
    {
        var mappings = asked == 0
            ? SeriesMessages.Mappings(members.Venue.Listings, members.Venue.ClockOrRealTime().Date)
            : null;
        client.Send(new PitchMessage(PitchType.DefinitionResponse)
        {
            Shares = (uint)(mappings?.Count ?? 0),
            Code = mappings is null ? ResponseStatus.OutOfRange : ResponseStatus.Accepted,
        });
        _spin = mappings is null ? null : Definitions(mappings);
    }

    private IEnumerator<bool> Definitions(List<PitchMessage> mappings)
    {
        var blocks = new PitchUnit(client.Send, unit: 0, first: 0);
        foreach (var mapping in mappings.Append(new PitchMessage(PitchType.DefinitionFinished)))
        {
            blocks.Pack(mapping);
            yield return true;
        }

        blocks.Flush();
    }
}
