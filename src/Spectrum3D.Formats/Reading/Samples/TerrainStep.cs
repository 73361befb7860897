using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Formats.Elevation;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>Turns one file's altitudes above the sea or a take-off point into heights above the terrain under each reading.</summary>
internal sealed class TerrainStep : HoldingStep
{
    /// <summary>What a GPS's altitude and an elevation model may differ by on the ground.</summary>
    private const double ToleranceM = 15;

    /// <summary>The ellipsoid lies at most this far from sea level.</summary>
    private const double MostGeoidM = 110;

    /// <summary>A log above take-off starts within this height of zero, if it starts on the ground.</summary>
    private const double OnPadM = 3;

    /// <summary>The share of the readings that may be wild fixes, and so does not count as the survey's lowest.</summary>
    private const double WildShare = 0.02;

    private readonly ImportOptions options;
    private readonly GroundHeights terrain;
    private readonly UtmZone? grid;
    private readonly Work work;
    private readonly long voidsBefore;
    private readonly List<double> clearancesM = [];
    private readonly List<(double X, double Y, GeoPoint? Origin, double AltitudeM)> inDoubt = [];
    private LocalFrame? frame;
    private Datum? datum;
    private Surface surface;
    private double? takeOffM;

    private TerrainStep(ImportOptions options, int? fileEpsg, Work work, ReadingStep next)
        : base(next, work.Cancellation)
    {
        (this.options, terrain, this.work, takeOffM) = (options, options.Terrain!, work, options.GroundElevationM);
        grid = (options.Epsg ?? fileEpsg) is { } epsg and not 4326 ? UtmZone.FromEpsg(epsg) : null;
        voidsBefore = terrain.VoidCount;
    }

    protected override string Question => "enough altitudes to tell what they are above, which -AltitudeReference would say";

    /// <summary>The steps that bring heights to above ground, with the terrain if there is one.</summary>
    public static ReadingStep Heights(ImportOptions options, TableTraits traits, Work work, SkippedRows skipped, ReadingStep next)
    {
        if (options.Terrain is null)
        {
            return new HeightStep(options, traits.IsPhoneLog, work, skipped, next);
        }

        var blanks = new HeightStep(options with { Datum = Datum.Ground, GroundElevationM = null }, traits.IsPhoneLog, work, skipped, next);

        // Altitudes above the ellipsoid have been brought to sea level by now.
        return new TerrainStep(options.Datum == Datum.Ellipsoid ? options with { Datum = Datum.SeaLevel } : options, traits.Epsg, work, blanks);
    }

    public override void Add(ref Reading reading)
    {
        if (datum is null && !double.IsNaN(reading.HeightM))
        {
            Consider(reading);
        }

        if (datum is null && inDoubt.Count > 0)
        {
            Hold(ref reading);
        }
        else
        {
            Pass(ref reading);
        }
    }

    public override void Finish()
    {
        datum ??= inDoubt.Count > 0 ? Judge() : Datum.Ground;
        base.Finish();
        if (clearancesM.Count > 0)
        {
            WarnOfMisfit();
        }

        if (terrain.VoidCount > voidsBefore)
        {
            work.Warn("Some of it lies over voids in the terrain, which were filled from the ground around.");
        }
    }

    protected override bool Settle(ref Reading reading)
    {
        if ((datum == Datum.SeaLevel || surface == Surface.TakeOff) && !double.IsNaN(reading.HeightM))
        {
            double zeroM = surface == Surface.TakeOff ? takeOffM!.Value : 0;
            double clearanceM = zeroM + reading.HeightM - GroundM(reading);
            clearancesM.Add(clearanceM);
            reading.HeightM = Math.Max(0, Math.Round(clearanceM, 2));
        }

        return true;
    }

    private static string Metres(double value) => $"{Wording.Number(Math.Round(value))} m";

    /// <summary>Settles the datum by the parameters, the column's name, or an altitude too low to be above the sea.</summary>
    private void Consider(in Reading reading)
    {
        bool stated = options.Datum != Datum.Unstated;
        surface = !stated || (options.Datum, reading.Datum) is (Datum.SeaLevel, Datum.SeaLevel) ? reading.Surface : options.Surface;
        datum = stated ? options.Datum
            : reading.Datum is Datum.Ground or Datum.SeaLevel ? reading.Datum
            : Math.Abs(reading.HeightM) <= HeightStep.NearGroundM ? Datum.Ground
            : null;
        if (datum is null)
        {
            var (x, y, origin) = Place(reading);
            inDoubt.Add((x, y, origin, reading.HeightM));
        }
        else if (surface == Surface.TakeOff)
        {
            takeOffM ??= Math.Abs(reading.HeightM) <= OnPadM ? GroundM(reading) : throw new SpectrumException(
                "TakeOffParameterNeeded",
                $"Its heights are above the take-off point, but it starts {Metres(reading.HeightM)} up, so that point is not known. "
                + "Give -AltitudeReference TakeOff, and the point's height above sea level with -GroundElevation.");
        }
    }

    /// <summary>Altitudes of no stated datum are above the sea unless that would bury them.</summary>
    private Datum Judge()
    {
        double lowestM = inDoubt.Min(place => place.AltitudeM);
        double clearanceM = Quantile.Of(inDoubt.Select(place => place.AltitudeM - terrain.At(place.X, place.Y, place.Origin)), WildShare);
        bool high = lowestM > HeightStep.HighestAboveGroundM;
        bool aboveSea = clearanceM > -(high ? MostGeoidM : ToleranceM);
        if (aboveSea && !high)
        {
            work.Warn("Its altitudes all clear the terrain, and were taken to be above sea level. Say which they are with -AltitudeReference.");
        }
        else if (!aboveSea && clearanceM > -MostGeoidM)
        {
            work.Warn($"As altitudes above sea level, some would lie {Metres(-clearanceM)} under the terrain, so they were taken to be above ground. "
                + "Confirm that with -AltitudeReference Ground. If they are above the ellipsoid, give -AltitudeReference Ellipsoid.");
        }

        return aboveSea ? Datum.SeaLevel : Datum.Ground;
    }

    private void WarnOfMisfit()
    {
        const string Remedy = "give -AltitudeReference Ellipsoid.";
        double lowestM = Quantile.Of(clearancesM, WildShare);
        bool mayBeEllipsoid = surface == Surface.Plain;
        if (lowestM < -ToleranceM)
        {
            int buried = clearancesM.Count(clearanceM => clearanceM < 0);
            work.Warn($"{buried} of {clearancesM.Count} altitudes lie under the terrain, by {Metres(-lowestM)} and more, and were put on the ground."
                + (mayBeEllipsoid ? $" If they are above the ellipsoid, {Remedy}" : ""));
        }
        else if (mayBeEllipsoid && options.Datum == Datum.Unstated && lowestM > ToleranceM)
        {
            work.Warn($"Its altitudes stay {Metres(lowestM)} and more above the terrain. If they are above sea level, confirm that with "
                + $"-AltitudeReference SeaLevel. If they are above the ellipsoid, as many receivers' are, {Remedy}");
        }
    }

    private double GroundM(in Reading reading)
    {
        var (x, y, origin) = Place(reading);
        return terrain.At(x, y, origin);
    }

    private (double X, double Y, GeoPoint? Origin) Place(in Reading reading)
    {
        if (double.IsNaN(reading.Latitude) && grid is null)
        {
            return (reading.X, reading.Y, options.Origin);
        }

        var point = double.IsNaN(reading.Latitude) ? grid!.ToGeo(reading.X, reading.Y) : new GeoPoint(reading.Latitude, reading.Longitude);
        frame = frame is not null && frame.Reaches(point) ? frame : LocalFrame.Near(point);
        var (x, y) = frame.ToLocal(point);
        return (x, y, frame.Origin);
    }
}
