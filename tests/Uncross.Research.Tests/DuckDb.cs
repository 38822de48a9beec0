using System.Globalization;
using DuckDB.NET.Data;

namespace Uncross.Research.Tests;

internal static class DuckDb
{
    /// <summary>Each row as DuckDB prints its values, with a space between them and a dash for null.</summary>
    public static List<string> Rows(string folder, string query)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
#pragma warning disable CA2100 // The queries are the tests' own and the manual's.
        command.CommandText = $"SET file_search_path = '{folder}'; SELECT COLUMNS(*)::VARCHAR FROM ({query})";
#pragma warning restore CA2100
        using var reader = command.ExecuteReader();
        var rows = new List<string>();
        while (reader.Read())
        {
            var cells = Enumerable.Range(0, reader.FieldCount)
                .Select(at => reader.IsDBNull(at) ? "-" : Convert.ToString(reader[at], CultureInfo.InvariantCulture));
            rows.Add(string.Join(' ', cells));
        }

        return rows;
    }
}
