using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>The columns that give a line of bearing, and what turns it to true north.</summary>
internal sealed class BearingColumns
{
    /// <summary>A stated error of more than this says that the direction is unknown.</summary>
    private const double WidestSigmaDeg = 180;

    private readonly Measures measures;
    private readonly Column? heading, sigma;
    private readonly double declinationDeg;
    private readonly double? usualSigmaDeg;

    /// <summary>Whether the table counts from 0 to 360, so that -1 is a logger's way to say that it has no angle.</summary>
    private readonly bool unsigned;

    public BearingColumns(Layout layout, Measures measures, BearingOptions options, IReadOnlyList<Row> firstRows)
    {
        (this.measures, usualSigmaDeg) = (measures, options.SigmaDeg);
        Bearing = layout.Find(Role.Bearing) ?? throw layout.Missing("bearing column, such as bearing_deg", Role.Bearing, "BearingDeg");
        sigma = layout.Find(Role.BearingSigma);
        var north = options.North != North.Unstated ? options.North : layout.IsExported ? North.True : NorthOf(Bearing, layout, options);
        if (north == North.Relative)
        {
            heading = layout.Find(Role.Heading) ?? throw layout.Missing("heading column for its relative bearings", Role.Heading, "HeadingDeg");
            north = heading.Name.North is North.True or North.Magnetic ? heading.Name.North : options.DeclinationDeg is null ? North.True : North.Magnetic;
        }

        string title = Wording.Clip((heading ?? Bearing).Title);
        declinationDeg = (north, options.DeclinationDeg) switch
        {
            (North.Magnetic, null) => throw new SpectrumException(
                "DeclinationParameterNeeded",
                $"'{title}' is from magnetic north. Give -DeclinationDeg: how far magnetic north lies east of true north there, negative for west."),
            (North.True, not null) => throw new SpectrumException(
                "ConflictingParameters", $"'{title}' is from true north already. Leave out -DeclinationDeg, or give -BearingReference Magnetic."),
            _ => options.DeclinationDeg ?? 0,
        };
        double[] first = [.. firstRows.Select(row => Read(row, Bearing, out double degrees) == Cell.Value ? degrees : 0)];
        unsigned = Array.Exists(first, degrees => degrees > 180) && Array.TrueForAll(first, degrees => degrees is >= 0 or -1);
    }

    public Column Bearing { get; }

    public Column?[] All => [Bearing, sigma, heading];

    /// <summary>Null, with the row noted as skipped, where it has no usable bearing.</summary>
    public Direction? Read(Row row, SkippedRows skipped)
    {
        if (Angle(row, Bearing, skipped) is not { } bearingDeg || (heading is null ? 0 : Angle(row, heading, skipped)) is not { } headingDeg)
        {
            return null;
        }

        double statedDeg = 0;
        var cell = sigma is null ? Cell.Blank : Read(row, sigma, out statedDeg);
        if (cell is Cell.Unreadable or Cell.UnknownUnit || statedDeg > WidestSigmaDeg)
        {
            skipped.Add(cell == Cell.Value ? $"an error of over {WidestSigmaDeg} degrees" : measures.Reason(cell), row.Number, row[sigma!.Index]);
            return null;
        }

        double trueDeg = Math.Round(bearingDeg + headingDeg + declinationDeg + 1080, 9) % 360;
        return new Direction(Math.Round(trueDeg, 9), cell == Cell.Value && statedDeg > 0 ? statedDeg : usualSigmaDeg);
    }

    private static North NorthOf(Column bearing, Layout layout, BearingOptions options) =>
        bearing.Name.North != North.Unstated ? bearing.Name.North
        : layout.FindOptional(Role.Heading) is { } heading && !layout.IsEmpty(heading) ? throw new SpectrumException(
            "AmbiguousBearing",
            $"It has both '{Wording.Clip(bearing.Title)}' and '{Wording.Clip(heading.Title)}', so its bearings may count from north or from the heading. "
            + "Say which with -BearingReference True, Magnetic or Relative.")
        : options.DeclinationDeg is null ? North.True : North.Magnetic;

    private double? Angle(Row row, Column column, SkippedRows skipped)
    {
        var cell = Read(row, column, out double degrees);
        if (cell == Cell.Value && Math.Abs(degrees) <= 360 && !(unsigned && degrees == -1))
        {
            return degrees;
        }

        string noun = Layout.NounOf(column.Name.Role);
        string reason = cell is Cell.Unreadable or Cell.UnknownUnit ? measures.Reason(cell)
            : cell == Cell.Blank || degrees == -1 ? $"no {noun}" : $"a {noun} beyond 360 degrees";
        skipped.Add(reason, row.Number, row[column.Index]);
        return null;
    }

    private Cell Read(Row row, Column column, out double degrees)
    {
        var cell = measures.Read(row, column, out degrees, out var unit);
        degrees = unit?.ToBase(degrees) ?? degrees;
        return cell;
    }
}
