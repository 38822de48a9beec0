namespace Uncross.Cli;

/// <summary>
/// One line on a terminal that says how far a long job has got. A short job, or one whose errors are piped, shows none.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private readonly Lock _drawing = new();
    private readonly Timer? _timer;
    private (string Doing, long Done, long Total) _state = ("Starting", 0, 0);
    private int _width;
    private bool _isOver;

    public ProgressLine()
    {
        if (!Console.IsErrorRedirected)
        {
            _timer = new Timer(_ => Draw(), null, TimeSpan.FromSeconds(1.5), TimeSpan.FromMilliseconds(200));
        }
    }

    /// <param name="total">0 if it is not known.</param>
    public void Report(string doing, long done = 0, long total = 0)
    {
        lock (_drawing)
        {
            _state = (doing, done, total);
        }
    }

    public void Dispose()
    {
        lock (_drawing)
        {
            _timer?.Dispose();
            if (!_isOver && _width > 0)
            {
                Console.Error.Write($"\r{new string(' ', _width)}\r");
            }

            _isOver = true;
        }
    }

    private void Draw()
    {
        lock (_drawing)
        {
            var (doing, done, total) = _state;
            var line = (done, total) switch
            {
                (_, > 0) => $"{doing}: {done:N0} of {total:N0} ({100 * done / total}%)",
                ( > 0, _) => $"{doing}: {done:N0}",
                _ => doing,
            };
            if (!_isOver)
            {
                Console.Error.Write($"\r{line.PadRight(_width)}");
                _width = Math.Max(_width, line.Length);
            }
        }
    }
}
