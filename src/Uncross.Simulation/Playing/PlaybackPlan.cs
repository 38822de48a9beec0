using System.Buffers;
using System.Security.Cryptography;
using Google.Protobuf;

namespace Uncross.Simulation;

/// <summary>
/// A file that has been read to its end without fault, and sorted into chunks of one batch for each symbol.
/// So it is parsed only once, and what is played is what was checked, even if the file changes meanwhile.
/// </summary>
public sealed class PlaybackPlan : IDisposable
{
    // Large records make for a fast journal, so a chunk grows with the symbols that share it.
    private const int MinInputs = 16_384;
    private const int MaxInputs = 262_144;
    private const int InputsPerSymbol = 640;
    private const int PricesOfBusySymbol = 1000;

    private readonly ChunkFile _chunks = new();
    private readonly Dictionary<Symbol, SymbolShare> _shares = [];
    private readonly List<SymbolShare> _inChunk = [];
    private readonly List<(Moment At, ListedSymbol Symbol)> _listings = [];
    private readonly List<(Moment At, Command Command)> _killSwitches = [];
    private readonly List<RecordedCommand> _toEverySymbol = [];
    private readonly HashSet<string> _members = [];
    private readonly StandingLockOuts _lockOuts = new();
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly ArrayBufferWriter<byte> _unhashed = new();
    private readonly InputEncoder _input = new();
    private byte[] _today = [];
    private int _inputs;

    private PlaybackPlan()
    {
    }

    public long Commands { get; private set; }

    /// <summary>
    /// Of the commands, not the text: a comment or another way to write a price makes no different file.
    /// </summary>
    public ByteString Digest { get; private set; } = ByteString.Empty;

    public DateOnly FirstDate { get; private set; }

    public DateOnly LastDate => Ends.Date;

    /// <summary>The moment of the first command that is not a day, which is always at midnight.</summary>
    public Moment Begins { get; private set; }

    /// <summary>The moment of the last command.</summary>
    public Moment Ends { get; private set; }

    /// <summary>
    /// The symbols in which the file has so many orders, quotes and prints that it sets their prices.
    /// </summary>
    public IEnumerable<Symbol> BusySymbols =>
        _shares.Where(share => share.Value.Prices >= PricesOfBusySymbol).Select(share => share.Key);

    public IEnumerable<Symbol> Symbols => _shares.Keys;

    internal IReadOnlyList<(Moment At, ListedSymbol Symbol)> Listings => _listings;

    /// <summary>The commands that go to every symbol, other than the days.</summary>
    internal IReadOnlyList<RecordedCommand> ToEverySymbol => _toEverySymbol;

    internal IReadOnlySet<string> Members => _members;

    /// <exception cref="BadInputException">The file has errors.</exception>
    public static PlaybackPlan Read(IEnumerable<ScenarioLine> lines)
    {
        var plan = new PlaybackPlan();
        try
        {
            foreach (var line in lines)
            {
                plan.Add(line);
            }

            plan.EndChunk(isLast: true);
            plan.Digest = ByteString.CopyFrom(plan._hash.GetHashAndReset());
            return plan;
        }
        catch
        {
            plan.Dispose();
            throw;
        }
    }

    /// <summary>How the journal knows this file again.</summary>
    public PlayedFile Named(string name) => new() { Name = name, Commands = Commands, Digest = Digest };

    internal IEnumerable<PlaybackChunk> Chunks() => _chunks.Read();

    public IEnumerable<ListedSymbol> ListedBy(Moment moment) =>
        _listings.Where(listing => listing.At <= moment).Select(listing => listing.Symbol);

    /// <summary>The lock-outs and unlocks of every symbol on that moment's day, up to it.</summary>
    internal IEnumerable<Command> KillSwitchesOfDay(Moment moment) =>
        _killSwitches.Where(use => use.At.Date == moment.Date && use.At <= moment).Select(use => use.Command);

    public void Dispose()
    {
        _chunks.Dispose();
        _hash.Dispose();
    }

    private void Add(in ScenarioLine line)
    {
        if (Commands == 0)
        {
            FirstDate = line.Date;
        }

        var moment = new Moment(line.Date, line.Time);
        if (Commands <= 1)
        {
            Begins = moment;
        }

        Ends = moment;
        Commands++;
        _input.Clear();
        _input.Write(line.Time, line.Command);
        _unhashed.Write(_input.Written);
        if (line.Symbol is { } symbol)
        {
            if (line.Command is ListSymbol list && !_shares.ContainsKey(symbol))
            {
                AddSymbol(symbol, list.Listing, moment);
            }

            var share = _shares[symbol];
            NoteOrder(share, line.Command);
            _unhashed.Write(share.Name);
            Give(share, moment, _input.Written);
            if (line.Command is ListSymbol)
            {
                GiveLockOuts(share, moment);
            }
        }
        else
        {
            _lockOuts.Note(line.Command);
            if (line.Command is CancelAll { LockOut: true } or Unlock)
            {
                _killSwitches.Add((moment, line.Command));
            }

            if (line.Command is StartDay)
            {
                _today = _input.Written.ToArray();
            }
            else
            {
                _toEverySymbol.Add(new RecordedCommand(moment, Commands, line.Command));
            }

            foreach (var share in _shares.Values)
            {
                Give(share, moment, _input.Written);
            }
        }

        if (_inputs >= Math.Clamp(_inChunk.Count * InputsPerSymbol, MinInputs, MaxInputs))
        {
            EndChunk(isLast: false);
        }
    }

    private void NoteOrder(SymbolShare share, Command command)
    {
        if (command is EnterOrder or ReportQuote or ReportPrint)
        {
            share.Prices++;
        }

        if (command is EnterOrder enter)
        {
            _members.Add(enter.Order.Member);
        }
    }

    private void AddSymbol(Symbol symbol, Listing listing, Moment moment)
    {
        var share = new SymbolShare(symbol, isSeries: listing.Underlying is not null);
        _shares[symbol] = share;
        _listings.Add((moment, Inputs.Listed(symbol, listing)));

        // The symbol's day starts at the time of its listing, so that a run which stops before it leaves no trace of
        // the symbol.
        var day = new InputEncoder();
        day.Write(moment.Time, Inputs.Decode(UnsafeByteOperations.UnsafeWrap(_today))[0]);
        Give(share, moment, day.Written);
    }

    private void GiveLockOuts(SymbolShare share, Moment moment)
    {
        foreach (var lockOut in _lockOuts.All)
        {
            _input.Clear();
            _input.Write(moment.Time, lockOut);
            Give(share, moment, _input.Written);
        }
    }

    private void Give(SymbolShare share, Moment moment, ReadOnlySpan<byte> input)
    {
        if (share.IsEmpty)
        {
            _inChunk.Add(share);
        }

        share.Add(moment, Commands, input);
        _inputs++;
    }

    private void EndChunk(bool isLast)
    {
        var chunk = new PlaybackChunk
        {
            LastPosition = Commands,
            First = _inChunk.Count > 0 ? _inChunk[0].First : default,
        };
        foreach (var share in _inChunk)
        {
            var group = share.IsSeries ? chunk.Series : chunk.Equities;
            group.Add(share.Take());
        }

        _chunks.Add(chunk, isLast);
        _hash.AppendData(_unhashed.WrittenSpan);
        _unhashed.ResetWrittenCount();
        _inChunk.Clear();
        _inputs = 0;
    }
}
