using System.Security.Cryptography;
using System.Text;
using Google.Protobuf;

namespace Uncross.Simulation;

/// <summary>The simulated traders of a whole venue. It is thread-safe, and each symbol's own are apart.</summary>
/// <param name="ledByFile">The symbols whose prices a played file sets. There the crowd follows the book.</param>
/// <param name="from">Absent unless they join a journal that has already begun.</param>
public sealed class Crowd(long seed, CrowdSettings settings, IEnumerable<Symbol> ledByFile, Moment? from = null)
    : ICrowd
{
    internal const string MemberPrefix = "SIM-";

    private readonly HashSet<Symbol> _ledByFile = [.. ledByFile];

    public CrowdSetting Setting { get; } = new()
    {
        Seed = seed,
        Digest = DigestOf(settings),
        From = from is { } moment ? (StoredMoment)moment : null,
    };

    public Crowd JoiningAt(Moment moment) => new(seed, settings, _ledByFile, moment);

    public ISymbolCrowd Join(ISymbolAccess symbol, CrowdMemory memory)
    {
        var name = symbol.Market.Symbol;
        var listing = symbol.Market.Listing!;
        var equity = listing.Underlying ?? name;
        var shocks = settings.Shocks.Where(shock => shock.Symbol is null || shock.Symbol == equity).ToList();
        var own = listing.Underlying is null ? shocks : [.. settings.Shocks.Where(shock => shock.Symbol == name)];
        var value = new FairValue(
            name, listing, Dice.Of(seed, equity), settings.MoodIn(equity).Volatility, shocks, own);
        var schedule = new TurnSchedule(Dice.Of(seed, name), listing, settings.MoodIn(name).Activity, own);
        return new SymbolCrowd(new Scene(symbol, memory, value, _ledByFile.Contains(name)), schedule);
    }

    internal static bool Owns(string member) => member.StartsWith(MemberPrefix, StringComparison.Ordinal);

    private static ByteString DigestOf(CrowdSettings settings)
    {
        var symbols = settings.Symbols.OrderBy(symbol => symbol.Key)
            .Select(symbol => $"{symbol.Key} {Text(symbol.Value)}");
        var shocks = settings.Shocks.Select(
            shock =>
                $"{shock.Date:O} {shock.Time} {shock.Symbol} {shock.Move} {shock.Halt} {shock.Resume} "
                + $"{shock.Imbalance}");
        var text = string.Join('\n', [Text(settings.Usual), .. symbols, .. shocks]);
        return ByteString.CopyFrom(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

        static string Text(CrowdMood mood) => FormattableString.Invariant($"{mood.Volatility} {mood.Activity}");
    }
}
