using System.Collections;
using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Tables;

namespace Spectrum3D;

/// <summary>Lays out a pipeline's objects and hashtables as the rows of one table.</summary>
internal sealed class ObjectRows
{
    /// <summary>Deep enough for a GeoJSON feature inside a wrapper, and no cycle can outlast it.</summary>
    private const int Depth = 5;

    private readonly RecordRows records = new();
    private readonly Row row = new();
    private long count;

    /// <summary>The row is valid until the next call.</summary>
    public Row Read(PSObject item)
    {
        if (item.BaseObject is string or FileSystemInfo or ValueType)
        {
            throw new SpectrumException("InvalidInputArgument", $"'{Wording.Clip(item.ToString())}' is not an object with columns. To read a file, use Import-RssSample or Import-Csv.");
        }

        row.Clear(++count);
        records.Fill(row, Members(item, Depth));
        return row;
    }

    private static List<KeyValuePair<string, object?>> Members(PSObject item, int depth)
    {
        List<KeyValuePair<string, object?>> members = [];
        if (item.BaseObject is IDictionary table)
        {
            foreach (DictionaryEntry entry in table)
            {
                members.Add(new(entry.Key.ToString() ?? "", Unwrap(entry.Key as string, entry.Value, depth)));
            }

            return members;
        }

        // A database's row shows its machinery beside its columns.
        bool fromDatabase = item.BaseObject is not PSCustomObject && item.TypeNames.Contains("System.Data.DataRow");
        foreach (var property in item.Properties)
        {
            if (property.IsGettable && !(fromDatabase && property.Name is "RowError" or "RowState" or "Table" or "ItemArray" or "HasErrors"))
            {
                members.Add(new(property.Name, Unwrap(property.Name, ValueOf(property), depth)));
            }
        }

        return members;
    }

    private static object? ValueOf(PSPropertyInfo property)
    {
        try
        {
            return property.Value;
        }
        catch (GetValueException)
        {
            return null;
        }
    }

    private static object? Unwrap(string? name, object? value, int depth) => (value is PSObject wrapped ? wrapped.BaseObject : value) switch
    {
        PSCustomObject or IDictionary => depth > 0 && name != nameof(RssSample.Origin) ? Members(PSObject.AsPSObject(value), depth - 1) : value!.ToString(),
        IList point when name == "coordinates" => point.Cast<object?>().Select(element => Unwrap(null, element, 0)).ToList(),
        var plain => plain,
    };
}
