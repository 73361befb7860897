using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Places;

/// <summary>
/// Reads rows as places, by the column names and units of samples. No row is skipped: one that cannot be read is an error.
/// </summary>
internal sealed class PlaceRows(Vocabulary vocabulary, string rowNoun, int? epsg = null)
{
    private readonly NumberReader numbers = new();
    private Columns? columns;
    private Unit? frequencyUnit;

    public Place Read(Row row) => TryRead(row) ?? throw (columns!.Measures.East is null
        ? Fault(
            row, "It has no position, such as Latitude and Longitude, or X and Y. "
                + $"Its columns are {Wording.List(row.Header.Names)}.", "MissingColumn")
        : Fault(row, "Its position is empty."));

    /// <summary>The columns that only look like the frequency or the power, where there is no other.</summary>
    public IEnumerable<string> NearMisses => new[] { Role.Frequency, Role.Level }
        .Where(role => columns?.Layout.Has(role) == false)
        .Select(role => columns!.Layout.NearMiss(role)?.Title).OfType<string>();

    /// <summary>Null for a row with no position.</summary>
    public Place? TryRead(Row row)
    {
        if (row.Fault is not null || (row.Count > row.Header.Names.Length && !row[row.Header.Names.Length].IsEmpty))
        {
            throw Fault(row, $"It cannot be read: {row.Fault ?? "more fields than the header has"}.");
        }

        // One pipeline may bring both kinds of position, so an empty one is a reason to look at the columns again.
        bool fresh = !ReferenceEquals(row.Header, columns?.Layout.Header);
        var place = fresh ? null : Read(row, columns!);
        return place ?? Read(row, columns = new Columns(row.Copy(), vocabulary, numbers, epsg));
    }

    private Place? Read(Row row, Columns columns)
    {
        var measures = columns.Measures;
        double east = 0, north = 0;
        if (measures.East is null || !Has(measures.ReadPosition(row, out east, out north), row, measures))
        {
            return null;
        }

        if (measures.Geographic && !(Math.Abs(north) <= 90 && Math.Abs(east) <= 180))
        {
            throw Fault(row, $"{Wording.Number(north)}, {Wording.Number(east)} is no latitude and longitude.");
        }

        double? Length(Column? column) =>
            column is not null && Has(measures.ReadLength(row, column, out double metres), row, measures) ? metres : null;

        // One pipeline may bring Z in some objects and Altitude in others.
        var height = columns.Height is { } usual && row[usual.Index].IsEmpty ? columns.Layout.FindIn(row, Role.Height) : columns.Height;
        double? heightM = Length(height);
        if (heightM is not null && height!.Name.Datum is Datum.SeaLevel or Datum.Ellipsoid)
        {
            throw Fault(row, $"'{Wording.Clip(height.Title)}' is above sea level. Give the height above ground, as Altitude or Z.");
        }

        var (powerDbm, powerFault) = Defer(row, columns, ReadPower);
        var (frequencyMHz, frequencyFault) = Defer(row, columns, ReadFrequency);
        bool projected = !measures.Geographic && epsg is not (null or 4326);
        return new Place
        {
            Geo = measures.Geographic ? new GeoPoint(north, east) : projected ? UtmZone.FromEpsg(epsg!.Value).ToGeo(east, north) : null,
            X = measures.Geographic ? Length(columns.X) : east,
            Y = measures.Geographic ? Length(columns.Y) : north,
            Z = heightM,
            Floor = columns.Floor is { } floor ? Storey.Read(row[floor.Index].ToString()) : null,
            PowerDbm = powerDbm,
            PowerFault = powerFault,
            FrequencyMHz = frequencyMHz,
            FrequencyFault = frequencyFault,
            Name = columns.Name is { } name && !row[name.Index].IsEmpty ? row[name.Index].ToString() : null,
        };
    }

    private static (double? Value, SpectrumException? Fault) Defer(Row row, Columns columns, Func<Row, Columns, double?> read)
    {
        try
        {
            return (read(row, columns), null);
        }
        catch (SpectrumException fault)
        {
            return (null, fault);
        }
    }

    /// <summary>A list may give EIRP for some transmitters and ERP for others, so the column is chosen row by row.</summary>
    private double? ReadPower(Row row, Columns columns)
    {
        if (columns.Layout.FindIn(row, Role.Level) is not { } power
            || !Has(columns.Measures.Read(row, power, out double value, out var unit, isPower: power.Name.Unit?.Scale != 0), row, columns.Measures))
        {
            return null;
        }

        double toEirpDb = Spelling.Key(row[power.Companions.Type]) switch
        {
            "eirp" => 0,
            "erp" => Vocabulary.DipoleGainDb,
            _ => power.Name.OffsetDb,
        };
        double powerDbm = unit?.ToDbm(value, double.NaN) + toEirpDb
            ?? throw Fault(row, $"The power in '{Wording.Clip(power.Title)}' has no unit. Put it in the column's name, "
                + "as in power_dbm, eirp_w or erp_kw.", "AmbiguousUnit");
        return double.IsFinite(powerDbm) ? powerDbm
            : throw Fault(row, $"'{Wording.Clip(row[power.Index])}' in '{Wording.Clip(power.Title)}' is no transmitter's power.");
    }

    private double? ReadFrequency(Row row, Columns columns) => columns.Layout.FindIn(row, Role.Frequency) is { } frequency
        && Has(columns.Measures.ReadFrequency(row, frequency, [], ref frequencyUnit, out double frequencyMHz), row, columns.Measures)
            ? frequencyMHz : null;

    private bool Has(Cell cell, Row row, Measures measures) => cell is Cell.Value or Cell.Blank
        ? cell == Cell.Value
        : throw Fault(row, $"There is {measures.Reason(cell)}: '{Wording.Clip(row[measures.Faulty!.Index])}'.");

    private SpectrumException Fault(Row row, string cause, string id = "InvalidPosition") =>
        new(id, $"At {rowNoun} {row.Number}: {cause}");

    private sealed class Columns
    {
        public Columns(Row first, Vocabulary vocabulary, NumberReader numbers, int? epsg)
        {
            Layout = new Layout(first.Header, vocabulary, [], [first], offersParameters: false);
            Measures = new Measures(Layout, numbers, epsg, [first]);
            Height = Layout.Find(Role.Height, Measures.Geographic);
            (X, Y, Name) = (Layout.Find(Role.X), Layout.Find(Role.Y), Layout.Find(Role.Name));
            Floor = Layout.FindOptional(Role.Floor);
            foreach (var column in new[] { Measures.East, Measures.North, Height })
            {
                if (column is not null)
                {
                    numbers.Observe(first, column.Index, Measures.MayGroup(column));
                }
            }
        }

        public Layout Layout { get; }

        public Measures Measures { get; }

        public Column? Height { get; }

        public Column? X { get; }

        public Column? Y { get; }

        public Column? Name { get; }

        public Column? Floor { get; }
    }
}
