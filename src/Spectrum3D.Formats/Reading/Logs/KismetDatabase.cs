using Microsoft.Data.Sqlite;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Tables;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>A .kismet file, which is an SQLite database. Its columns have grown with its versions, so they are taken by name.</summary>
internal static class KismetDatabase
{
    /// <summary>Before this version, coordinates were stored as whole hundred-thousandths.</summary>
    private const int RealCoordinatesSince = 5;

    private static readonly string[] Wanted =
        ["ts_sec", "ts_usec", "sourcemac", "signal", "transmac", "phyname", "frequency", "lat", "lon", "alt", "datasource", "error"];

    public static LogFormat Format { get; } = new(file => file.Input.IsDatabase, Read);

    private static void Read(LogFile file)
    {
        var source = new SqliteConnectionStringBuilder
        {
            DataSource = file.Input.DatabasePath(),
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
            DefaultTimeout = 5,
        };
        try
        {
            using var database = new SqliteConnection(source.ConnectionString);
            database.Open();
            string[] columns = [.. Wanted.Intersect(ColumnsOf(database, "packets"))];
            if (columns is not ["ts_sec", "ts_usec", "sourcemac", "signal", ..])
            {
                // It is refused as a format that is known, with the way to convert it.
                _ = file.Text;
            }

            using var packets = file.Table = new ListedTable("packet", [.. columns, "name"], Packets(database, columns, file.Work));
            file.ReadRows(new KismetLog());
        }
        catch (SqliteException failure)
        {
            throw new SpectrumException(
                "DamagedFile", "Its database cannot be read. If Kismet was cut off while writing it, run kismetdb_clean on it. "
                    + $"{failure.Message}", failure);
        }
        catch (Exception failure) when (failure is TypeInitializationException or DllNotFoundException)
        {
            throw new SpectrumException(
                "UnknownFormat", "It is a database, and SQLite does not load on this platform. "
                    + "Convert a Kismet log with kismetdb_to_wiglecsv.", failure);
        }
    }

    private static IEnumerable<ListedRow> Packets(SqliteConnection database, string[] columns, Work work)
    {
        long? version = ColumnsOf(database, "KISMET").Contains("db_version")
            ? Query(database, "SELECT db_version FROM KISMET").FirstOrDefault()?[0] as long?
            : null;
        var selected =
            columns.Select(name => version < RealCoordinatesSince && name is "lat" or "lon" or "alt" ? $"{name} / 100000.0" : name);
        var names = NamesOf(database);
        long number = 0;
        foreach (object[] packet in Query(database, $"SELECT {string.Join(", ", selected)} FROM packets"))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            yield return new(++number, [.. packet, names.GetValueOrDefault($"{packet[2]}")]);
        }
    }

    /// <summary>Each device's record is JSON, in which an access point's name is its SSID.</summary>
    private static Dictionary<string, string> NamesOf(SqliteConnection database)
    {
        const string Names = """
            SELECT devmac, json_extract(CAST(device AS TEXT), '$."kismet.device.base.name"') FROM devices WHERE json_valid(CAST(device AS TEXT))
            """;
        var devices = ColumnsOf(database, "devices").IsSupersetOf(["devmac", "device"]) ? Query(database, Names) : [];
        return devices.Select(device => ($"{device[0]}", $"{device[1]}")).DistinctBy(device => device.Item1).ToDictionary();
    }

    /// <summary>None for a view, which could run for ever.</summary>
    private static HashSet<string> ColumnsOf(SqliteConnection database, string table)
    {
        string sql = $"SELECT c.name FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table' AND t.name = '{table}'";
        return [.. Query(database, sql).Select(row => $"{row[0]}")];
    }

    private static IEnumerable<object[]> Query(SqliteConnection database, string sql)
    {
        using var command = new SqliteCommand(sql, database);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            var values = new object[reader.FieldCount];
            reader.GetValues(values);
            yield return values;
        }
    }
}
