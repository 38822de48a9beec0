using Google.Protobuf;

namespace Uncross.Simulation;

/// <summary>
/// A checked file for <c>serve</c>. Each symbol's commands lie in pieces in a temporary file, and a piece is in memory
/// only while the clock passes through it. It is thread-safe.
/// </summary>
public sealed class Recording : IRecording, IDisposable
{
    private readonly FileStream _pieces = TemporaryFile.Create();
    private readonly Dictionary<string, List<Piece>> _index = [];
    private readonly Dictionary<Symbol, Listing> _listings = [];
    private readonly IReadOnlyList<RecordedCommand> _toEverySymbol;
    private readonly IReadOnlySet<string> _members;

    /// <param name="plan">It may be disposed of afterwards.</param>
    public Recording(PlaybackPlan plan, string name)
    {
        File = new ServedFile { File = plan.Named(name), Ends = plan.Ends };
        Begins = plan.Begins;
        Listings =
        [
            .. plan.Listings.Select(listed => new RecordedListing(listed.At, new Symbol(listed.Symbol.Symbol))),
        ];
        _toEverySymbol = plan.ToEverySymbol;
        _members = plan.Members;
        foreach (var (_, listed) in plan.Listings)
        {
            _listings[new Symbol(listed.Symbol)] = ((ListSymbol)Inputs.Decode(listed.Listing)[0]).Listing;
            _index[listed.Symbol] = [];
        }

        foreach (var share in plan.Chunks().SelectMany(chunk => chunk.Equities.Concat(chunk.Series)))
        {
            var play = share.Play;
            _index[share.Symbol].Add(new Piece(_pieces.Position, play.CalculateSize(), play.First, play.Positions[^1]));
            play.WriteTo(_pieces);
        }

        _pieces.Flush();
    }

    public ServedFile File { get; }

    /// <inheritdoc cref="PlaybackPlan.Begins"/>
    public Moment Begins { get; }

    public IReadOnlyList<RecordedListing> Listings { get; }

    public Listing? ListingOf(Symbol symbol) => _listings.GetValueOrDefault(symbol);

    public bool HasMember(string member) => _members.Contains(member);

    public IRecordedFlow FlowOf(Symbol symbol, long position)
    {
        return _index.TryGetValue(symbol.Name, out var pieces)
            ? new Flow(this, position, new(pieces.Where(piece => piece.LastPosition > position)), [])
            : new Flow(this, position, [], new(_toEverySymbol.Where(command => command.Position > position)));
    }

    public void Dispose() => _pieces.Dispose();

    private Queue<RecordedCommand> Read(Piece piece, long position)
    {
        var bytes = new byte[piece.Length];
        lock (_pieces)
        {
            _pieces.Position = piece.Start;
            _pieces.ReadExactly(bytes);
        }

        var commands = new Queue<RecordedCommand>();
        var reader = new PlayReader(Play.Parser.ParseFrom(bytes));
        while (reader.TryRead(out var command))
        {
            if (command.Position > position)
            {
                commands.Enqueue(command);
            }
        }

        return commands;
    }

    private readonly record struct Piece(long Start, int Length, Moment First, long LastPosition);

    private sealed class Flow(Recording recording, long position, Queue<Piece> pieces, Queue<RecordedCommand> commands)
        : IRecordedFlow
    {
        private bool _hasBegun;

        public Moment? Due
        {
            get
            {
                // A symbol that has recovered may stand part of the way through a piece.
                if (!_hasBegun && position > 0 && pieces.Count > 0)
                {
                    Peek();
                }

                if (commands.TryPeek(out var next))
                {
                    return next.At;
                }

                return pieces.TryPeek(out var piece) ? piece.First : default(Moment?);
            }
        }

        public RecordedCommand Peek()
        {
            _hasBegun = true;
            if (commands.Count == 0)
            {
                commands = recording.Read(pieces.Dequeue(), position);
            }

            return commands.Peek();
        }

        public void Skip()
        {
            commands.Dequeue();
            if (commands.Count == 0)
            {
                commands = [];
            }
        }
    }
}
