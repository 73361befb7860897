using System.Text.RegularExpressions;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>A table with a row for each scan and a column for each transmitter, as indoor surveys are published.</summary>
internal sealed partial class WideTable
{
    /// <summary>The usual code for a transmitter that was not heard.</summary>
    public const double NotHeard = 100;

    /// <summary>Most levels of a transmitter are under this, and most signal-to-noise ratios and temperatures are over it.</summary>
    private const double WeakDbm = -25;

    /// <summary>The table's lowest value is a code if it is no more than this, and either fills a share of the cells or lies a gap under the rest.</summary>
    private const double HighestCodeDbm = -100, CodeShare = 0.1, CodeGapDb = 5;

    private readonly NumberReader numbers;
    private readonly HashSet<string> others = [];
    private readonly Row reading = new();
    private double codeDbm = -200;
    private Header? wide, narrow;

    private WideTable(ImportOptions options) => numbers = new NumberReader(options.DecimalSeparator);

    /// <summary>Null for a table that has a level column, or fewer than two columns of levels.</summary>
    public static WideTable? Recognise(List<Row> firstRows, ImportOptions options, Work work)
    {
        var rows = firstRows.FindAll(row => row.Fault is null);
        if (rows.Count == 0 || options.Chooses(Role.Level))
        {
            return null;
        }

        string[] names = rows[^1].Header.Names;
        var roles = Array.ConvertAll(names, name => ColumnName.Parse(name, Vocabulary.Samples) is { Doubtful: false } known ? known.Role : Role.None);
        if (names is ["1", "2", ..] || roles.Contains(Role.Level) || roles.Contains(Role.Transmitter))
        {
            return null;
        }

        var table = new WideTable(options);
        List<string> heard = [];
        List<double> levels = [];
        for (int i = 0; i < names.Length; i++)
        {
            double[] values = [.. rows.Where(row => !NumberReader.IsBlank(row[i])).Select(row => table.Value(row, i))];
            bool hasRole = roles[i] != Role.None || Array.Exists(options.Columns, choice => Spelling.Same(choice.Name, names[i]));
            if (hasRole || names[i].Length == 0 || OtherQuantity().IsMatch(names[i]) || !AreLevels(values))
            {
                table.others.Add(names[i]);
            }
            else if (Array.Exists(values, value => value != 0))
            {
                heard.Add(names[i]);
                levels.AddRange(values.Where(value => value < 0));
            }
        }

        if (heard.Count < 2 || levels.Count == 0)
        {
            return null;
        }

        double lowest = levels.Min(), next = levels.Where(level => level > lowest).DefaultIfEmpty(0).Min();
        bool isCode = lowest <= HighestCodeDbm && (next - lowest >= CodeGapDb || levels.Count(level => level == lowest) > Math.Max(2, CodeShare * levels.Count));
        table.codeDbm = isCode ? lowest : table.codeDbm;
        work.Warn($"It has no level column, so {Wording.List(heard.Take(3))}{(heard.Count > 3 ? " and the like" : "")} were read as one transmitter each. "
            + $"Empty cells, 0, {NotHeard} and {Wording.Number(table.codeDbm)} mean not heard.");
        return table;
    }

    /// <summary>Gives a row for each transmitter that the scan heard. It is valid until the next.</summary>
    public void Unpivot(Row scan, Action<Row> read)
    {
        string[] names = scan.Header.Names;
        if ((scan.Fault ??= RowShape.Fault(scan, names.Length, names.Length)) is not null)
        {
            read(scan);
            return;
        }

        if (!ReferenceEquals(scan.Header, wide))
        {
            string[] shared = [.. names.Where(others.Contains), ColumnName.Derived + "transmitter", ColumnName.Derived + "rss_dbm"];
            var units = scan.Header.Units?.Where((_, i) => i < names.Length && others.Contains(names[i])).ToArray();
            (wide, narrow) = (scan.Header, narrow?.Names.SequenceEqual(shared) == true ? narrow : new Header(shared, units));
        }

        int[] kept = [.. Enumerable.Range(0, names.Length).Where(i => others.Contains(names[i]))];
        for (int i = 0; i < names.Length; i++)
        {
            if (Value(scan, i) is var level and < 0 && level > codeDbm && !others.Contains(names[i]))
            {
                reading.Clear(scan.Number);
                reading.Header = narrow!;
                Array.ForEach(kept, column => reading.Set(reading.Count, scan.Value(column) ?? scan[column].ToString()));
                reading.Add(names[i]);
                reading.Set(reading.Count, level);
                read(reading);
            }
        }
    }

    private static bool AreLevels(double[] values) =>
        Array.TrueForAll(values, value => value is <= 0 or NotHeard) && 2 * values.Count(value => value is > WeakDbm and < 0) <= values.Count(value => value < 0);

    /// <summary>What else is logged in negative numbers.</summary>
    [GeneratedRegex(@"noise|snr|sinr|rsrq|ecio|ecno|magn|(^|[^a-z])(mag|acc|gyro?|temp|min|max|std|median|yaw|pitch|roll|gain|loss)([^a-z]|[xyz]?$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherQuantity();

    private double Value(Row row, int column) => numbers.TryRead(row, column, mayGroup: false, out double value, out string? unit) && unit is null ? value : double.NaN;
}
