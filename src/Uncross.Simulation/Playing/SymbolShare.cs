using System.Buffers;
using System.Text;
using Google.Protobuf;

namespace Uncross.Simulation;

/// <summary>One symbol's share of the chunk that is being gathered.</summary>
internal sealed class SymbolShare(Symbol symbol, bool isSeries)
{
    // These are made anew for each chunk. Otherwise a file that is sorted by symbol would stay in memory whole.
    private Play? _play;
    private ArrayBufferWriter<byte>? _inputs;

    // The last share's size is a good guess at the next one's.
    private int _lastCount;
    private int _lastBytes;
    private Moment _last;

    /// <summary>The symbol, as it goes into the file's digest.</summary>
    public byte[] Name { get; } = Encoding.UTF8.GetBytes(symbol.Name + '\n');

    public bool IsSeries => isSeries;

    /// <summary>How many orders, quotes and prints the whole file has given the symbol so far.</summary>
    public long Prices { get; set; }

    public bool IsEmpty => _play is null;

    public Moment First { get; private set; }

    public void Add(Moment moment, long position, ReadOnlySpan<byte> input)
    {
        if (_play is null)
        {
            _play = new Play { Positions = { Capacity = WithRoomToSpare(_lastCount) } };
            _inputs = new ArrayBufferWriter<byte>(WithRoomToSpare(_lastBytes));
            First = moment;
        }

        _last = moment;
        _play.Positions.Add(position);
        _inputs!.Write(input);
    }

    public SymbolCommands Take()
    {
        var play = _play!;
        play.Inputs = UnsafeByteOperations.UnsafeWrap(_inputs!.WrittenMemory);
        play.First = First;
        play.Last = _last;
        _lastCount = play.Positions.Count;
        _lastBytes = play.Inputs.Length;
        _play = null;
        _inputs = null;
        return new SymbolCommands { Symbol = symbol.Name, Play = play };
    }

    private static int WithRoomToSpare(int size) => size + (size / 4) + 1;
}
