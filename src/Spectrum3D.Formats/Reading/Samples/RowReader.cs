using System.Globalization;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>Turns the rows of one table into readings, and notes those that it leaves out.</summary>
internal sealed class RowReader
{
    /// <summary>
    /// How many rows are looked at before the first is read. More would settle rarer doubts, and delay the first sample.
    /// </summary>
    private const int Lookahead = 200;

    /// <summary>Coordinates and heights beyond these are a logger's way to say that it has none.</summary>
    private const double FarthestM = 1e8, LowestM = -500, HighestM = 60_000;

    private const string UnreadTime = "FileTime";

    private readonly TableTraits traits;
    private readonly ImportOptions options;
    private readonly Work work;
    private readonly SkippedRows skipped;
    private readonly NumberReader numbers;
    private readonly TimeCells times;
    private readonly LevelReader levels;
    private readonly ReadingStep next;
    private readonly Dictionary<string, Receiver> receivers = [];
    private readonly List<Row> firstRows = [];
    private SampleColumns? columns;
    private WideTable? wide;
    private Receiver? lastReceiver;
    private Placement? statedFrame;
    private object?[] lastOthers = [];
    private string? lastTransmitter, lastOrigin;

    public RowReader(TableTraits traits, ImportOptions options, Work work, SkippedRows skipped, ReadingStep next)
    {
        (this.traits, this.options, this.work, this.skipped) = (traits, options, work, skipped);
        numbers = new NumberReader(options.DecimalSeparator);
        times = new TimeCells(traits, options, work);
        levels = new LevelReader(traits, options, work, skipped);
        this.next = new DateOrderStep(times.Reader, next, work.Cancellation);
    }

    public string? Waiting => next.Waiting;

    public void Add(Row row)
    {
        if (columns is not null)
        {
            if (wide is null)
            {
                Read(row);
            }
            else
            {
                wide.Unpivot(row, Read);
            }

            return;
        }

        firstRows.Add(row.Copy());
        if (firstRows.Count >= Lookahead || row.Length > ushort.MaxValue)
        {
            Unpivot();
            Start();
        }
        else if (traits.IsLive && wide is null)
        {
            try
            {
                Start();
            }
            catch (SpectrumException failure) when (failure.Id == "MissingColumn" && columns is null)
            {
                // A later object may have the member that this one lacks, as when a GPS has no fix yet.
            }
        }
    }

    public void Finish()
    {
        if (columns is null && firstRows.Count > 0)
        {
            Unpivot();
            Start();
        }

        levels.Finish();
        next.Finish();
        times.Finish();
    }

    /// <summary>If the first rows have a column for each transmitter, replaces them with a row for each reading.</summary>
    private void Unpivot()
    {
        wide = traits.IsTrack || options.Bearings is not null ? null : WideTable.Recognise(firstRows, options, work);
        if (wide is not null)
        {
            Row[] scans = [.. firstRows];
            firstRows.Clear();
            Array.ForEach(scans, scan => wide.Unpivot(scan, row => firstRows.Add(row.Copy())));
        }
    }

    private void Start()
    {
        // Records bring their names with them, so the last header has them all.
        if (firstRows.Find(row => row.Fault is null) is { } first)
        {
            Arrange(first.Header.Growing ? firstRows.FindLast(row => row.Fault is null)! : first);
        }

        foreach (var row in firstRows)
        {
            Read(row);
        }

        firstRows.RemoveAll(row => row.Fault is not null);
    }

    /// <summary>Lays out the rows that have this one's header.</summary>
    private void Arrange(Row model)
    {
        var header = model.Header;
        var alike = firstRows.FindAll(
            row => row.Fault is null && (header.Growing ? row.Header.Growing : ReferenceEquals(row.Header, header)));
        foreach (var row in header.Growing ? alike : [])
        {
            row.Header = header;
            row.Pad(header.Names.Length);
        }

        if (!alike.Contains(model))
        {
            alike.Add(model.Copy());
        }

        var layout = new Layout(
            header, Vocabulary.Of(options), options.Columns, alike, offersParameters: !traits.IsTrack,
            header.Growing && columns is { Layout.Header.Growing: true } ? columns.Layout : null);
        var arranged = new SampleColumns(layout, traits, options, numbers, alike);
        foreach (string doubt in columns is null ? ColumnDoubts.Of(arranged, traits, options, alike) : [])
        {
            work.Warn(doubt);
        }

        times.Arrange(arranged, alike);
        levels.Arrange(arranged, alike);
        (columns, lastOthers) = (arranged, new object?[arranged.OtherNames.Length]);
    }

    private void Read(Row row)
    {
        if (row.Fault is null && !ReferenceEquals(row.Header, columns?.Layout.Header))
        {
            Arrange(row);
        }

        if ((row.Fault ?? columns!.Shape.Fault(row)) is { } fault)
        {
            skipped.Add(fault, row.Number);
            return;
        }

        try
        {
            var reading = Reading.Empty(row.Number);
            if ((!traits.IsTrack && !levels.TryRead(row, columns!, ref reading))
                || (columns!.HasPosition && !TryReadPosition(row, columns, ref reading)))
            {
                return;
            }

            columns.Labels?.Read(row, ref reading);
            reading.FloorGivesHeight = columns.FloorsGiveHeights;
            if (columns.FloorsGiveHeights && reading.Labels?.Floor is null)
            {
                skipped.Add("no floor", row.Number);
                return;
            }

            if (!times.TryRead(row, columns, ref reading) && !columns.OtherNames.Contains(UnreadTime, StringComparer.OrdinalIgnoreCase))
            {
                reading.OtherNames = [.. columns.OtherNames, UnreadTime];
            }

            ReadLabels(row, columns, ref reading);
            if (row.Unterminated && columns.Shape.LooksCut(row))
            {
                work.Warn($"The last line, {row.Number}, has no line end, and its last number, "
                    + $"{Wording.Clip(row[row.Count - 1])}, may have been cut. It was kept.");
            }

            next.Add(ref reading);
        }
        catch (SpectrumException failure) when (failure.Id is "AmbiguousNumber" or "AmbiguousUnit")
        {
            throw new SpectrumException(failure.Id, $"At {traits.RowNoun} {row.Number}: {failure.Message}");
        }
    }

    private bool TryReadPosition(Row row, SampleColumns columns, ref Reading reading)
    {
        var measures = columns.Measures;
        var cell = measures.ReadPosition(row, out double east, out double north);
        if (cell is Cell.Unreadable or Cell.UnknownUnit)
        {
            skipped.Add(measures.Reason(cell), row.Number, row[measures.Faulty!.Index]);
            return false;
        }

        if (cell == Cell.Blank || (measures.Geographic && east == 0 && north == 0)
            || (columns.Fix is { } fix && SaysNoFix(row[fix.Index])))
        {
            skipped.Add(measures.Geographic ? SkippedRows.NoFix : "no position", row.Number);
            return false;
        }

        if (!(Math.Abs(east) <= (measures.Geographic ? 180 : FarthestM) && Math.Abs(north) <= (measures.Geographic ? 90 : FarthestM)))
        {
            skipped.Add(
                measures.Geographic ? "a latitude or longitude out of range" : "a position out of range", row.Number,
                $"{row[measures.North!.Index]}, {row[measures.East!.Index]}");
            return false;
        }

        (reading.X, reading.Y, reading.Longitude, reading.Latitude) = measures.Geographic
            ? (double.NaN, double.NaN, east, north)
            : (east, north, double.NaN, double.NaN);
        if (columns.Height is { } height)
        {
            // Among samples, an object written by hand may have only Z. A flat sample has a Z too, of 0.
            height = row[height.Index].IsEmpty && columns.Layout.FindIn(row, Role.Height) is { } other
                && other.Name.Rank == height.Name.Rank && row[other.Index] is not "0" ? other : height;
            cell = measures.ReadLength(row, height, out double metres);
            if (cell is Cell.Unreadable or Cell.UnknownUnit)
            {
                skipped.Add(measures.Reason(cell), row.Number, row[height.Index]);
                return false;
            }

            // Android gives an altitude of exactly 0 when its fix came from the network and has none.
            reading.HeightM = cell == Cell.Blank || metres is < LowestM or > HighestM || (traits.IsPhoneLog && metres == 0)
                ? double.NaN
                : metres;
            reading.HasHeightColumn = !columns.Layout.IsExported;
            reading.Datum = columns.Layout.IsExported ? Datum.Ground
                : traits.IsPhoneLog ? Datum.SeaLevel
                : height.Title == ColumnName.PointZ && measures.Geographic ? Datum.GeoJson
                : height.Name.Datum;
            reading.Surface = height.Name.Surface;
        }
        else if (columns.LoggedAltitude is { } logged && measures.ReadLength(row, logged, out double altitudeM) == Cell.Value
            && altitudeM is > LowestM and < HighestM and not 0)
        {
            (reading.HeightM, reading.Datum) = (altitudeM, Datum.SeaLevel);
        }

        return true;
    }

    private static bool SaysNoFix(ReadOnlySpan<char> cell) => cell.Length is > 0 and < 12
        && Spelling.Key(cell) is "0" or "00" or "false" or "no" or "none" or "nofix" or "invalid" or "void" or "v";

    private void ReadLabels(Row row, SampleColumns columns, ref Reading reading)
    {
        if (columns.Receiver is { } receiver && row[receiver.Index] is { IsEmpty: false } name)
        {
            if (!name.SequenceEqual(lastReceiver?.Name) && name.ToString() is var key && !receivers.TryGetValue(key, out lastReceiver))
            {
                receivers[key] = lastReceiver = new Receiver(Composed(key));
            }

            reading.Receiver = lastReceiver;
        }

        if (columns.Transmitter is { } transmitter && row[transmitter.Index] is { IsEmpty: false } id)
        {
            reading.Transmitter = lastTransmitter = id.SequenceEqual(lastTransmitter) ? lastTransmitter : Composed(id.ToString());
        }

        if (columns.Origin is { } origin && columns.Measures.Geographic)
        {
            if (!row[origin.Index].SequenceEqual(lastOrigin))
            {
                lastOrigin = row[origin.Index].ToString();
                statedFrame = ReadOrigin(lastOrigin) is { } point ? new Placement(new LocalFrame(point), null) : null;
            }

            reading.Placement = statedFrame;
        }

        // A time that could not be read stays on the sample as text, under the name that was added for it.
        if ((reading.OtherNames ??= columns.OtherNames).Length > 0)
        {
            var values = new object?[reading.OtherNames.Length];
            for (int i = 0; i < values.Length; i++)
            {
                int index = i < columns.OtherIndexes.Length ? columns.OtherIndexes[i] : columns.Time!.Index;
                values[i] = index < 0 ? LabelColumns.ValueOf((Role)~index, reading) : row.Value(index)
                    ?? (i < lastOthers.Length && lastOthers[i] is string same && row[index].SequenceEqual(same) ? same
                    : row[index].IsEmpty && row.Header.Growing ? null : row[index].ToString());
            }

            reading.OtherValues = lastOthers = values;
        }
    }

    /// <summary>Reads "latitude,longitude".</summary>
    public static GeoPoint? ReadOrigin(string? text) => text?.Split(',') is [var first, var second]
        && double.TryParse(first, CultureInfo.InvariantCulture, out double latitude)
        && double.TryParse(second, CultureInfo.InvariantCulture, out double longitude)
        && Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 180 ? new GeoPoint(latitude, longitude) : null;

    /// <summary>macOS stores an accent apart from its letter; one name must not become two receivers for that.</summary>
    private static string Composed(string name)
    {
        try
        {
            return name.Normalize();
        }
        catch (ArgumentException)
        {
            return name;
        }
    }
}
