using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sites;
using static System.FormattableString;

namespace Spectrum3D.Formats.Elevation;

/// <summary>Makes a survey's <see cref="Terrain"/> from elevation files, of which it decodes only the window that it needs.</summary>
internal static class TerrainReader
{
    /// <summary>8 MB of heights: a square of 43 km at 30 m.</summary>
    public const int DefaultMostNodes = 1 << 21;

    /// <summary>Voids are filled only if some height is known this near to the survey.</summary>
    public const double VoidReachM = 2000;

    /// <summary>A box is searched for rasters at this many places each way.</summary>
    private const int ProbesPerSide = 33;

    /// <summary>The ground at the finest raster's resolution, or coarser if that takes more than about <paramref name="mostNodes"/>.</summary>
    /// <param name="paths">Files and folders.</param>
    /// <param name="origin">The frame's origin; null for a survey in bare metres.</param>
    /// <param name="needed">What the files must cover. Z is ignored.</param>
    /// <param name="wanted">What is taken too, as far as the files cover it without a gap.</param>
    public static Terrain Read(IEnumerable<string> paths, GeoPoint? origin, Box needed, Box wanted, Work work, int mostNodes = DefaultMostNodes) =>
        Read(ElevationFiles.Open(paths, work), origin is { } place ? new LocalFrame(place) : null, needed, wanted, work, mostNodes);

    public static Terrain Read(IEnumerable<Raster> rasters, LocalFrame? frame, Box needed, Box wanted, Work work, int mostNodes)
    {
        wanted = Around([.. Probes(needed), .. Probes(wanted)], 0);
        var (centre, wantedProbes) = (needed.Centre, Probes(wanted));
        var placed = rasters
            .Select(raster => new PlacedRaster(raster, frame))
            .Where(raster => raster.MayMeet(wantedProbes))
            .OrderBy(raster => (float)raster.ResolutionM(centre.X, centre.Y))
            .ToList();
        bool Covered((double X, double Y) place) => placed.Exists(raster => raster.Covers(place.X, place.Y));
        var neededProbes = Probes(needed);
        RequireNone([.. neededProbes.Where(place => !Covered(place))], frame);

        // Ground that no raster reaches must not use up nodes.
        var reached = Around([.. neededProbes, .. wantedProbes.Where(Covered)], Math.Max(wanted.Size.X, wanted.Size.Y) / (ProbesPerSide - 1));
        wanted = new Box(Clamp(reached.Min, wanted), Clamp(reached.Max, wanted));
        double finestM = placed.First(raster => neededProbes.Any(place => raster.Covers(place.X, place.Y))).ResolutionM(centre.X, centre.Y);
        double stepM = StepM(finestM, wanted.Size, mostNodes);

        var core = NodeRange.Around(needed, stepM);
        var mosaic = Resample(placed, NodeRange.Around(wanted, stepM), stepM, needed, frame, work);
        var range = mosaic.Widen(core);
        float[] heightsM = mosaic.Crop(range);
        FillVoids(heightsM, range, core, stepM, work);
        return new Terrain(range.West * stepM, range.South * stepM, stepM, range.Columns, range.Rows, heightsM);
    }

    /// <summary>The error for places that no raster covers.</summary>
    public static SpectrumException Missing(IReadOnlyList<(double X, double Y)> places, LocalFrame? frame)
    {
        const int MostNames = 12;
        var (x, y) = places[0];
        if (frame is null)
        {
            return new SpectrumException("TerrainMissing", Invariant($"No elevation file covers the ground at X = {x:0}, Y = {y:0}."));
        }

        var first = frame.ToGeo(x, y);
        string[] tiles = [.. places.Select(place => HgtRaster.NameOf(frame.ToGeo(place.X, place.Y))).Distinct().Order(StringComparer.Ordinal)];
        string names = string.Join(", ", tiles.Take(MostNames)) + (tiles.Length > MostNames ? $" and {tiles.Length - MostNames} more" : "");
        return new SpectrumException(
            "TerrainMissing",
            Invariant($"No elevation file covers the ground at {first.Latitude:0.0000}, {first.Longitude:0.0000}. ")
            + $"Add the {(tiles.Length == 1 ? "tile" : "tiles")} {names} to -Terrain.");
    }

    private static void RequireNone(List<(double X, double Y)> uncovered, LocalFrame? frame)
    {
        if (uncovered.Count > 0)
        {
            throw Missing(uncovered, frame);
        }
    }

    private static double StepM(double finestM, Point3 size, int mostNodes)
    {
        const double LeastM = 0.1;
        double fittingM = Math.Max(Math.Sqrt(size.X * size.Y / mostNodes), 4 * (size.X + size.Y) / mostNodes);
        return Math.Round(Math.Max(Math.Max(finestM, LeastM), fittingM), 3);
    }

    private static Mosaic Resample(List<PlacedRaster> placed, NodeRange range, double stepM, Box needed, LocalFrame? frame, Work work)
    {
        var mosaic = new Mosaic(range, stepM);
        for (int i = 0; i < placed.Count; i++)
        {
            work.Progress("Reading terrain", (double)i / placed.Count);
            using var raster = placed[i].Raster;
            mosaic.Add(placed[i], work);
        }

        // The nodes just outside the needed box may lie beyond the rasters' edge. They take the height at the box's edge.
        var open = NodeRange.Around(needed, stepM).Nodes().Where(node => !mosaic.Covers(node.Column, node.Row)).ToList();
        (double X, double Y) Inside((long Column, long Row) node) =>
            (Math.Clamp(node.Column * stepM, needed.Min.X, needed.Max.X), Math.Clamp(node.Row * stepM, needed.Min.Y, needed.Max.Y));
        foreach (var next in placed)
        {
            using var raster = next.Raster;
            foreach (var node in open)
            {
                var (x, y) = Inside(node);
                mosaic.Take(node.Column, node.Row, raster, next.ToPixel(x, y));
            }
        }

        RequireNone([.. open.Where(node => !mosaic.Covers(node.Column, node.Row)).Select(Inside)], frame);
        return mosaic;
    }

    private static void FillVoids(float[] heightsM, NodeRange range, NodeRange core, double stepM, Work work)
    {
        int count = heightsM.Count(float.IsNaN);
        if (count == 0)
        {
            return;
        }

        bool IsVoid((long Column, long Row) node) => float.IsNaN(heightsM[range.IndexOf(node.Column, node.Row)]);
        long reach = (long)(VoidReachM / stepM);
        var near = new NodeRange(
            Math.Max(range.West, core.West - reach),
            Math.Max(range.South, core.South - reach),
            Math.Min(range.East, core.East + reach),
            Math.Min(range.North, core.North + reach));
        if (near.Nodes().All(IsVoid))
        {
            throw new SpectrumException("TerrainVoid", "The elevation files hold only voids where the survey lies. Give -Terrain other data.");
        }

        double share = 100.0 * count / heightsM.Length, coreShare = 100.0 * core.Nodes().Count(IsVoid) / (core.Columns * core.Rows);
        string inSurvey = coreShare > 0 ? Invariant($"and {coreShare:0.###}% of the survey's") : "all outside the survey";
        work.Warn(Invariant($"The terrain has voids in {share:0.###}% of its area, {inSurvey}. They were filled from the ground around."));
        Voids.Fill(heightsM, range.Columns);
    }

    private static (double X, double Y)[] Probes(Box box)
    {
        static double At(double min, double max, int i) => double.Lerp(min, max, i / (ProbesPerSide - 1.0));
        var indices = Enumerable.Range(0, ProbesPerSide);
        return [.. indices.SelectMany(_ => indices, (i, j) => (At(box.Min.X, box.Max.X, i), At(box.Min.Y, box.Max.Y, j)))];
    }

    private static Box Around((double X, double Y)[] places, double marginM) => new(
        new Point3(places.Min(place => place.X) - marginM, places.Min(place => place.Y) - marginM, 0),
        new Point3(places.Max(place => place.X) + marginM, places.Max(place => place.Y) + marginM, 0));

    private static Point3 Clamp(Point3 point, Box box) => new(Math.Clamp(point.X, box.Min.X, box.Max.X), Math.Clamp(point.Y, box.Min.Y, box.Max.Y), 0);
}
