using System.Text.Json;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Tables;

/// <summary>
/// The records of a JSON text: the elements of an array, at the top or inside wrapping objects, or top-level objects one after another
/// as in JSON Lines. GeoJSON features are such records. An array of arrays has its header first.
/// </summary>
/// <param name="unwraps">False takes each top-level object as one record, whatever arrays it holds.</param>
internal sealed class JsonTable(LineReader text, Limits limits, bool unwraps = true) : Table
{
    private readonly JsonTokens tokens = new(text, limits);
    private readonly RecordRows rows = new();

    /// <summary>The objects open around the records, outermost first, each with the members read so far.</summary>
    private readonly List<List<KeyValuePair<string, object?>>> wrappers = [];
    private List<KeyValuePair<string, object?>> inherited = [];
    private Header? listHeader;
    private bool inArray, wrapsRecords, seenObject;
    private long line, size;
    private int? epsg;

    public override string RowNoun => "line";

    public override int? Epsg => epsg;

    /// <summary>The EPSG code in a GeoJSON <c>crs</c> member; 4326 for any name of plain longitude and latitude.</summary>
    public static int? EpsgOf(object? crs) => Member(Member(crs, "properties"), "name") is not string name ? null
        : name.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase) ? 4326
        : int.TryParse(name.AsSpan(name.LastIndexOfAny([':', '/']) + 1), out int code) ? (code is 4979 or 4258 or 4269 ? 4326 : code)
        : throw new SpectrumException(
            "UnknownEpsg", $"Its coordinate system, '{Wording.Clip(name)}', is not known. Convert it to WGS 84.");

    public static object? Member(object? record, string name) =>
        (record as List<KeyValuePair<string, object?>>)?.Find(member => name.Equals(member.Key, StringComparison.OrdinalIgnoreCase)).Value;

    public override bool Read(Row row)
    {
        while (ReadRecord(out object? record, out string? fault))
        {
            row.Clear(line);
            if (record is List<KeyValuePair<string, object?>> members)
            {
                rows.Fill(row, members, inherited);
            }
            else if (record is List<object?> cells && listHeader is null)
            {
                listHeader = cells.Count <= Limits.Columns
                    ? new Header([.. cells.Select(cell => cell as string ?? "")])
                    : throw Limits.TooManyColumns();
                continue;
            }
            else if (record is List<object?> values)
            {
                values.ForEach(value => row.Set(row.Count, value));
                row.Header = listHeader!;
            }
            else
            {
                row.Fault = fault ?? "not a record";
            }

            return true;
        }

        return false;
    }

    /// <summary>The next record as lists of members and of elements, or the fault that stands in its place.</summary>
    public bool ReadRecord(out object? record, out string? fault)
    {
        (record, fault) = (null, null);
        try
        {
            return NextRecord(out record);
        }
        catch (EndOfStreamException)
        {
            fault = "the file ends in the middle of its JSON";
        }
        catch (SpectrumException failure) when (failure.Id == "BadJson" && seenObject && !inArray)
        {
            (fault, line) = ("not valid JSON", tokens.Depth == 0 ? tokens.Line : line);
        }

        tokens.Abandon(line);
        wrappers.Clear();
        inArray = false;
        return true;
    }

    private bool NextRecord(out object? record)
    {
        for (record = null; ;)
        {
            if (!tokens.Next())
            {
                return tokens.Cut ? throw new EndOfStreamException() : false;
            }

            if (inArray)
            {
                if (tokens.Type != JsonTokenType.EndArray)
                {
                    (line, size) = (tokens.Line, 0);
                    record = ReadValue();
                    return true;
                }

                inArray = false;
            }
            else if (wrappers.Count == 0)
            {
                (line, size, wrapsRecords, inherited) = (tokens.Line, 0, false, []);
                inArray = tokens.Type == JsonTokenType.StartArray;
                if (tokens.Type == JsonTokenType.StartObject && !unwraps)
                {
                    (record, seenObject) = (ReadValue(), true);
                    return true;
                }

                if (tokens.Type == JsonTokenType.StartObject)
                {
                    wrappers.Add([]);
                }
                else if (!inArray)
                {
                    return true;
                }
            }
            else if (tokens.Type == JsonTokenType.EndObject)
            {
                var closed = wrappers[^1];
                wrappers.RemoveAt(wrappers.Count - 1);
                if (wrappers.Count > 0)
                {
                    wrappers[^1][^1] = new(wrappers[^1][^1].Key, closed);
                    epsg = wrappers[^1][^1].Key == "crs" ? EpsgOf(closed) : epsg;
                }
                else if (!wrapsRecords)
                {
                    (record, seenObject) = (closed, true);
                    return true;
                }
            }
            else if (ReadMember(out record))
            {
                return true;
            }
        }
    }

    /// <summary>
    /// Reads one member of a wrapper. If it opens an array of objects, that holds the records, and this gives the first.
    /// </summary>
    private bool ReadMember(out object? first)
    {
        first = null;
        string name = (string)tokens.Value!;
        Step();
        var wrapper = wrappers[^1];
        if (tokens.Type == JsonTokenType.StartObject)
        {
            wrapper.Add(new(name, null));
            wrappers.Add([]);
            return false;
        }

        if (tokens.Type != JsonTokenType.StartArray)
        {
            wrapper.Add(new(name, tokens.Value));
            return false;
        }

        Step();
        if (tokens.Type != JsonTokenType.StartObject || HoldsLevel(wrapper))
        {
            wrapper.Add(new(name, ReadElements()));
            wrapsRecords |= name == "features";
            return false;
        }

        // What the wrappers said before the array, such as the frequency or a scan's position, holds for each record in it.
        inherited = [.. wrappers.SelectMany(members => members)
            .Where(member => member.Key is not ("type" or "crs" or "name" or "bbox") && member.Value is not null)];
        (inArray, wrapsRecords, line, size) = (true, true, tokens.Line, 0);
        first = ReadValue();
        return true;
    }

    private static bool HoldsLevel(List<KeyValuePair<string, object?>> members) =>
        members.Count < 100 && members.Exists(
            member => member.Value is double or long
                && ColumnName.Parse(member.Key, Vocabulary.Samples) is { Role: Role.Level, Doubtful: false });

    private object? ReadValue()
    {
        switch (tokens.Type)
        {
            case JsonTokenType.StartArray:
                Step();
                return ReadElements();
            case JsonTokenType.StartObject:
                List<KeyValuePair<string, object?>> members = [];
                for (Step(); tokens.Type != JsonTokenType.EndObject; Step())
                {
                    string name = (string)tokens.Value!;
                    Step();
                    members.Add(new(name, ReadValue()));
                }

                return members;
            default:
                return tokens.Value;
        }
    }

    private List<object?> ReadElements()
    {
        List<object?> elements = [];
        for (; tokens.Type != JsonTokenType.EndArray; Step())
        {
            elements.Add(ReadValue());
        }

        return elements;
    }

    private void Step()
    {
        // A token is counted as a few characters, which keeps a record's tree within some tens of megabytes.
        const int TokenSize = 8;
        if (!tokens.Next())
        {
            throw new EndOfStreamException();
        }

        size += TokenSize + ((tokens.Value as string)?.Length ?? 0);
        if (size > limits.LineLength)
        {
            throw limits.LineTooLong($"The record on line {line}");
        }
    }
}
