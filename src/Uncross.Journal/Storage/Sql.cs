using System.Data.Common;

namespace Uncross.Journal;

/// <summary>Runs SQL on either database. Values are bound as <c>@p0</c>, <c>@p1</c> and so on.</summary>
public static class Sql
{
    public static object? Scalar(this DbConnection connection, string sql, params object[] values)
    {
        using var command = Command(connection, sql, values);
        return command.ExecuteScalar();
    }

    public static void Execute(this DbConnection connection, string sql, params object[] values)
    {
        using var command = Command(connection, sql, values);
        command.ExecuteNonQuery();
    }

    public static List<T> Rows<T>(
        this DbConnection connection, string sql, Func<DbDataReader, T> read, params object[] values)
    {
        using var command = Command(connection, sql, values);
        using var reader = command.ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>Only for the connection that <see cref="SqliteJournal.Write"/> gives.</summary>
    public static PreparedStatement Prepared(this DbConnection connection, string sql) =>
        ((PreparingConnection)connection).Prepared(sql);

    private static DbCommand Command(DbConnection connection, string sql, object[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = $"@p{index}";
            parameter.Value = value;
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
