using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Tables;

/// <summary>
/// Lays out records of named members as rows. The header grows as new names appear; nested records give dotted names;
/// and a GeoJSON feature gives its point and its properties.
/// </summary>
internal sealed class RecordRows
{
    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> names = [];
    private Header header = new([]);

    public void Fill(Row row, List<KeyValuePair<string, object?>> members, List<KeyValuePair<string, object?>>? inherited = null)
    {
        if (inherited is not null)
        {
            Add(row, "", inherited);
        }

        Add(row, "", members);
        row.Pad(names.Count);
        row.Header = header = header.Names.Length == names.Count ? header : new Header([.. names], Growing: true);
    }

    private void Add(Row row, string prefix, List<KeyValuePair<string, object?>> members)
    {
        bool feature = members.Exists(member => member.Key == "geometry") && members.Exists(member => member.Key == "properties");
        foreach (var (name, value) in members)
        {
            if (value is not List<KeyValuePair<string, object?>> nested)
            {
                if (!feature || name is not ("type" or "geometry" or "properties" or "bbox"))
                {
                    Set(row, prefix + name, value is List<object?> list ? string.Join(", ", list.Select(TextOf)) : value);
                }
            }
            else if (JsonTable.Member(nested, "coordinates") is List<object?> point && JsonTable.Member(nested, "type") is string type)
            {
                row.Fault = type == "Point" ? row.Fault : "a geometry that is not a point";
                for (int axis = 0; axis < Math.Min(point.Count, 3) && type == "Point"; axis++)
                {
                    Set(row, axis == 0 ? ColumnName.PointX : axis == 1 ? ColumnName.PointY : ColumnName.PointZ, point[axis]);
                }
            }
            else if (JsonTable.Member(nested, "DateTime") is string && JsonTable.Member(nested, "value") is { } date)
            {
                // Windows PowerShell writes what Get-Date gave as an object around the value.
                Set(row, prefix + name, date);
            }
            else
            {
                Add(row, feature && name == "properties" ? prefix : $"{prefix}{name}.", nested);
            }
        }
    }

    private static string TextOf(object? element) => element switch
    {
        List<object?> list => $"[{string.Join(", ", list.Select(TextOf))}]",
        List<KeyValuePair<string, object?>> members => $"{{{string.Join(", ", members.Select(member => $"{member.Key}: {TextOf(member.Value)}"))}}}",
        _ => FormattableString.Invariant($"{element}"),
    };

    private void Set(Row row, string name, object? value)
    {
        if (!columns.TryGetValue(name, out int column))
        {
            columns[name] = column = names.Count < Limits.Members ? names.Count : throw Limits.TooManyColumns(Limits.Members);
            names.Add(name);
        }

        row.Set(column, value);
    }
}
