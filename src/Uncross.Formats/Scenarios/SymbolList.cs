using System.Text;

namespace Uncross.Formats;

/// <summary>A <c>--symbols</c> file: <c>list</c> commands in JSON Lines or CSV, or Cboe's listed-symbols download.</summary>
/// <param name="Skipped">The rows of Cboe's download that could not be listed, and why.</param>
public sealed record SymbolList(IReadOnlyList<(Symbol Symbol, Listing Listing)> Listings, IReadOnlyList<InputError> Skipped)
{
    /// <exception cref="BadInputException">The file has errors, or lists nothing.</exception>
    public static SymbolList Read(string path)
    {
        using var file = InputFile.Open(path);
        return Read(file);
    }

    public static SymbolList Read(InputFile file)
    {
        var header = CsvHeader.Find(
            file, names => CboeRows.IsHeader(names) || IsOurHeader(names), "'symbol', or Cboe's 'Name' and 'Last Price'");
        using IRows rows = header is null ? new JsonRows(file.ReadLines())
            : CboeRows.IsHeader(header.Names) ? new CboeRows(file, header)
            : new CsvRows(file, header);
        var list = ReadAll(file.Name, rows);
        return list.Listings.Count > 0 ? list : throw new BadInputException(
            [.. list.Skipped.Take(FileLimits.MaxErrors - 1), new InputError(file.Name, 0, null, "the file lists no symbols")]);
    }

    private static bool IsOurHeader(IReadOnlyList<string> names) =>
        CsvHeader.NamesFields(names) || (names.Contains("symbol") && names.Count(name => name.Length > 0) > 1);

    private static SymbolList ReadAll(string name, IRows rows)
    {
        var (row, known, errors) = (new Row(), new Listings(), new InputErrors(name));
        var reader = new CommandReader(row, VenueRules.Default, null);
        var (listings, skipped) = (new List<(Symbol, Listing)>(), new List<InputError>());
        for (var more = true; more;)
        {
            try
            {
                more = rows.Read(row);
                if (more && ReadListing(row, reader, known, rows.Line) is { } listing)
                {
                    listings.Add(listing);
                }
            }
            catch (BadLineException fault) when (rows is CboeRows && !fault.EndsFile && skipped.Count < FileLimits.MaxSymbols)
            {
                skipped.Add(new InputError(name, rows.Line, CboeRows.ColumnOf(fault.Field), CboeRows.Explain(row, fault)));
            }
            catch (BadLineException fault)
            {
                errors.Add(rows.Line, fault);
            }
        }

        errors.ThrowIfAny();
        return new SymbolList(listings, skipped);
    }

    private static (Symbol, Listing)? ReadListing(Row row, CommandReader reader, Listings known, long line)
    {
        var shape = row.Has(Field.Type) ? reader.ReadShape() : CommandShape.Of(CommandType.List)!;
        if (shape.Type != CommandType.List)
        {
            // The head of a scenario makes a symbol list; the node's clock sets the day.
            return shape.Type == CommandType.Day
                ? null
                : throw Field.Type.Fault($"a symbol list takes 'list' commands, not '{shape.Name}'");
        }

        var listing = ((ListSymbol)reader.Read(shape)).Listing;
        var symbol = reader.ReadSymbol()!.Value;
        known.Add(symbol, line);
        known.Describe(symbol, listing);
        return (symbol, listing);
    }

    /// <summary>Cboe's download, read as our own listings with the last price as the previous close.</summary>
    private sealed class CboeRows(InputFile file, CsvHeader header) : IRows
    {
        private readonly CsvRecords _records = new(file, header);
        private List<string>? _names;

        public long Line => _records.Line;

        public static bool IsHeader(IReadOnlyList<string> names) => names.Contains("name") && names.Contains("lastprice");

        public static string? ColumnOf(string? field) => field is null ? null : field == Field.Symbol.Name() ? "Name" : "Last Price";

        public static string Explain(Row row, BadLineException fault) =>
            row.Has(Field.Symbol) && fault.Field == Field.PreviousClose.Name()
                ? $"{Spelling.Quote(row[Field.Symbol])} has no usable last price to take as its previous close ({fault.Message})"
                : fault.Message;

        public bool Read(Row row)
        {
            row.Clear();
            _names ??= [.. (_records.Read() ?? []).Select(Spelling.Fold)];
            if (_records.Read() is not { } cells)
            {
                return false;
            }

            if (cells.Skip(_names.Count).Any(cell => cell.Length > 0))
            {
                throw new BadLineException(null, "the row has more cells than the header");
            }

            row.Set(Field.Symbol, Encoding.UTF8.GetBytes(cells.ElementAtOrDefault(_names.IndexOf("name")) ?? ""));
            row.Set(Field.PreviousClose, Encoding.UTF8.GetBytes(cells.ElementAtOrDefault(_names.IndexOf("lastprice")) ?? ""));
            return true;
        }

        public void Dispose() => _records.Dispose();
    }
}
