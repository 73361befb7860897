using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>The columns that a survey can do without: the transmitter's name and site, the receiver's floor, and the fix's accuracy.</summary>
internal sealed class LabelColumns
{
    private readonly Measures measures;
    private readonly Column? name, site, floor, accuracy;
    private readonly Dictionary<Labels, Labels> known = [];

    public LabelColumns(Layout layout, Measures measures, bool hasTransmitter, IReadOnlyList<Row> firstRows)
    {
        this.measures = measures;
        (name, site) = hasTransmitter ? (layout.FindOptional(Role.Name), layout.FindOptional(Role.Site)) : default;
        floor = layout.FindOptional(Role.Floor) is { } found && (found.Chosen || HoldsStoreys(found, firstRows)) ? found : null;
        accuracy = layout.FindOptional(Role.Accuracy);
        All = [.. new[] { name, site, floor, accuracy }.OfType<Column>()];
    }

    public Column[] All { get; }

    public bool HasFloors => floor is not null;

    /// <summary>What a sample shows as the role's property.</summary>
    public static object? ValueOf(Role role, in Reading reading) => role switch
    {
        Role.Name => reading.Labels?.Name,
        Role.Site => reading.Labels?.Site,
        Role.Floor => reading.Labels?.Floor,
        _ => reading.AccuracyM > 0 ? Math.Round(reading.AccuracyM, 3) : null,
    };

    public void Read(Row row, ref Reading reading)
    {
        if (accuracy is not null && measures.ReadLength(row, accuracy, out double metres) == Cell.Value && metres is > 0 and < 1e7)
        {
            reading.AccuracyM = (float)metres;
        }

        if ((name ?? site ?? floor) is not null)
        {
            var labels = new Labels(Text(row, name), Text(row, site), Storey.Read(Text(row, floor)));
            reading.Labels = known.TryAdd(labels, labels) ? labels : known[labels];
        }
    }

    private static string? Text(Row row, Column? column) => column is null || row[column.Index] is "" or "-" ? null : row[column.Index].ToString();

    private static bool HoldsStoreys(Column column, IReadOnlyList<Row> rows)
    {
        var cells = rows.Where(row => !NumberReader.IsBlank(row[column.Index])).Select(row => Text(row, column)).ToList();
        return 2 * cells.Count(cell => Storey.Read(cell) is not null) > cells.Count;
    }
}
