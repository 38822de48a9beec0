using System.Text;

namespace Uncross.Journal.Generator;

/// <summary>Collects indented C#, so that the generated file can be read and stepped through.</summary>
internal sealed class SourceBuilder
{
    private const int IndentWidth = 4;

    private readonly StringBuilder _text = new();
    private int _depth;

    public void BlankLine() => _text.Append('\n');

    public void Line(string line) => _text.Append(' ', _depth * IndentWidth).Append(line).Append('\n');

    /// <summary>Writes the heading and opens a block under it.</summary>
    public void Open(string heading)
    {
        Line(heading);
        Line("{");
        _depth++;
    }

    public void Close(string ending = "}")
    {
        _depth--;
        Line(ending);
    }

    public override string ToString() => _text.ToString();
}
