using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using Google.Protobuf;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>
/// A file that has been read to its end without fault, and sorted into passages of one batch for each symbol.
/// So it is parsed only once, and what is played is what was checked, even if the file changes meanwhile.
/// </summary>
internal sealed class Script : IDisposable
{
    // Large records make for a fast journal, so a passage grows with the symbols that share it.
    private const int LeastInputs = 16_384;
    private const int MostInputs = 262_144;
    private const int InputsPerSymbol = 640;

    private readonly Spool _passages = new();
    private readonly Dictionary<Symbol, Part> _parts = [];
    private readonly List<Part> _inPassage = [];
    private readonly List<(Moment At, ListedSymbol Symbol)> _listings = [];
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly ArrayBufferWriter<byte> _unhashed = new();
    private readonly InputEncoder _input = new();
    private byte[] _today = [];
    private int _inputs;

    private Script()
    {
    }

    public long Commands { get; private set; }

    /// <summary>Of the commands, not the text: a comment or another way to write a price makes no different file.</summary>
    public ByteString Digest { get; private set; } = ByteString.Empty;

    public DateOnly FirstDate { get; private set; }

    public DateOnly LastDate { get; private set; }

    /// <exception cref="BadInputException">The file has errors.</exception>
    public static Script Read(IEnumerable<ScenarioLine> lines)
    {
        var script = new Script();
        try
        {
            foreach (var line in lines)
            {
                script.Add(line);
            }

            script.EndPassage(isLast: true);
            script.Digest = ByteString.CopyFrom(script._hash.GetHashAndReset());
            return script;
        }
        catch
        {
            script.Dispose();
            throw;
        }
    }

    public IEnumerable<Passage> Passages() => _passages.Read();

    public IEnumerable<ListedSymbol> ListedBy(Moment moment) =>
        _listings.Where(listing => listing.At <= moment).Select(listing => listing.Symbol);

    public void Dispose()
    {
        _passages.Dispose();
        _hash.Dispose();
    }

    private void Add(in ScenarioLine line)
    {
        (FirstDate, LastDate) = (Commands++ == 0 ? line.Date : FirstDate, line.Date);
        var moment = new Moment(line.Date, line.Time);
        _input.Clear();
        _input.Write(line.Time, line.Command);
        _unhashed.Write(_input.Written);
        if (line.Symbol is { } symbol)
        {
            var part = line.Command is ListSymbol list && !_parts.ContainsKey(symbol) ? Open(symbol, list.Listing, moment) : _parts[symbol];
            _unhashed.Write(part.Name);
            Give(part, moment, _input.Written);
        }
        else
        {
            _today = line.Command is StartDay ? _input.Written.ToArray() : _today;
            foreach (var part in _parts.Values)
            {
                Give(part, moment, _input.Written);
            }
        }

        if (_inputs >= Math.Clamp(_inPassage.Count * InputsPerSymbol, LeastInputs, MostInputs))
        {
            EndPassage(isLast: false);
        }
    }

    private Part Open(Symbol symbol, Listing listing, Moment moment)
    {
        var part = _parts[symbol] = new Part(symbol, isSeries: listing.Underlying is not null);
        _listings.Add((moment, Inputs.Listed(symbol, listing)));

        // Stamped like the listing, so that a run which stops before it leaves no trace of the symbol.
        var day = new InputEncoder();
        day.Write(moment.Time, Inputs.Decode(UnsafeByteOperations.UnsafeWrap(_today))[0]);
        Give(part, moment, day.Written);
        return part;
    }

    private void Give(Part part, Moment moment, ReadOnlySpan<byte> input)
    {
        if (part.IsEmpty)
        {
            _inPassage.Add(part);
        }

        part.Add(moment, Commands, input);
        _inputs++;
    }

    private void EndPassage(bool isLast)
    {
        var passage = new Passage { LastPosition = Commands, First = _inPassage.Count > 0 ? _inPassage[0].First : default };
        foreach (var part in _inPassage)
        {
            (part.IsSeries ? passage.Series : passage.Equities).Add(part.Take());
        }

        _passages.Add(passage, isLast);
        _hash.AppendData(_unhashed.WrittenSpan);
        _unhashed.ResetWrittenCount();
        _inPassage.Clear();
        _inputs = 0;
    }

    /// <summary>One symbol's share of the passage being written.</summary>
    private sealed class Part(Symbol symbol, bool isSeries)
    {
        // Made for each passage, or a file that is sorted by symbol would stay in memory whole. The last one's size is a good guess.
        private (Play Play, ArrayBufferWriter<byte> Inputs)? _open;
        private (int Count, int Bytes) _lastSize;

        public byte[] Name { get; } = Encoding.UTF8.GetBytes(symbol.Name + '\n');

        public bool IsSeries => isSeries;

        public bool IsEmpty => _open is null;

        public Moment First { get; private set; }

        private Moment Last { get; set; }

        public void Add(Moment moment, long position, ReadOnlySpan<byte> input)
        {
            (First, Last) = (IsEmpty ? moment : First, moment);
            var (play, inputs) = _open ??= (new() { Positions = { Capacity = Roomy(_lastSize.Count) } }, new(Roomy(_lastSize.Bytes)));
            play.Positions.Add(position);
            inputs.Write(input);
        }

        public ToSymbol Take()
        {
            var (play, inputs) = _open!.Value;
            (play.Inputs, play.First, play.Last) = (UnsafeByteOperations.UnsafeWrap(inputs.WrittenMemory), First, Last);
            (_open, _lastSize) = (null, (play.Positions.Count, inputs.WrittenCount));
            return new ToSymbol { Symbol = symbol.Name, Play = play };
        }

        private static int Roomy(int size) => size + (size / 4) + 1;
    }
}
