namespace Uncross.Formats;

/// <summary>A <c>--symbols</c> file: <c>list</c> commands in JSON Lines or CSV, or Cboe's list of symbols.</summary>
/// <param name="Skipped">The rows of Cboe's download that could not be listed, and why.</param>
public sealed record SymbolList(
    IReadOnlyList<(Symbol Symbol, Listing Listing)> Listings, IReadOnlyList<InputError> Skipped)
{
    /// <exception cref="BadInputException">The file has errors, or lists nothing.</exception>
    public static SymbolList Read(string path)
    {
        using var file = InputFile.Open(path);
        return Read(file);
    }

    public static SymbolList Read(InputFile file)
    {
        using var rows = OpenRows(file);
        var list = ReadAll(file.Name, rows);
        if (list.Listings.Count == 0)
        {
            var noSymbols = new InputError(file.Name, 0, null, "the file lists no symbols");
            throw new BadInputException([.. list.Skipped.Take(FileLimits.MaxErrors - 1), noSymbols]);
        }

        return list;
    }

    private static IRows OpenRows(InputFile file)
    {
        var header = CsvHeader.Find(file, IsHeader, "'symbol', or Cboe's 'Name' and 'Last Price'");
        if (header is null)
        {
            return new JsonRows(file.ReadLines());
        }

        return CboeRows.IsHeader(header.Names) ? new CboeRows(file, header) : new CsvRows(file, header);
    }

    private static bool IsHeader(IReadOnlyList<string> names) =>
        CboeRows.IsHeader(names)
        || CsvHeader.NamesFields(names)
        || (names.Contains(Field.Symbol.Name) && names.Count(name => name.Length > 0) > 1);

    private static SymbolList ReadAll(string source, IRows rows)
    {
        var row = new Row();
        var reader = new CommandReader(row, VenueRules.Default, defaultMember: null);
        var listed = new ListedSoFar();
        var listings = new List<(Symbol, Listing)>();
        var skipped = new List<InputError>();
        var errors = new InputErrors(source);
        while (true)
        {
            try
            {
                if (!rows.Read(row))
                {
                    break;
                }

                if (ReadListing(row, reader, listed, rows.Line) is { } listing)
                {
                    listings.Add(listing);
                }
            }
            catch (BadLineException fault)
            {
                // A user cannot mend Cboe's download, so its bad rows are left out and do not stop the node.
                if (rows is CboeRows && !fault.EndsFile && skipped.Count < FileLimits.MaxSymbols)
                {
                    var column = CboeRows.ColumnOf(fault.Field);
                    skipped.Add(new InputError(source, rows.Line, column, CboeRows.Explain(row, fault)));
                }
                else
                {
                    errors.Add(rows.Line, fault);
                }
            }
        }

        errors.ThrowIfAny();
        return new SymbolList(listings, skipped);
    }

    private static (Symbol, Listing)? ReadListing(Row row, CommandReader reader, ListedSoFar listed, long line)
    {
        var shape = row.Has(Field.Type) ? reader.ReadShape() : CommandTable.Find(CommandType.List)!;
        if (shape.Type == CommandType.Day)
        {
            // The first lines of a scenario can serve as a symbol list. The node's own clock sets the day.
            return null;
        }

        if (shape.Type != CommandType.List)
        {
            throw Field.Type.Fault($"a symbol list takes 'list' commands, not '{shape.Name}'");
        }

        var listing = ((ListSymbol)reader.Read(shape)).Listing;
        var symbol = reader.ReadSymbol()!.Value;
        listed.Add(symbol, line);
        listed.NoteUnderlying(symbol, listing);
        return (symbol, listing);
    }
}
