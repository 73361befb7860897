using System.Globalization;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Elevation;

namespace Spectrum3D.Formats.Writing.BaseMaps;

/// <summary>A picture's pixels to the map's metres, and back.</summary>
internal sealed record PixelFrame(
    Func<double, double, (double X, double Y)> ToMap, Func<double, double, (double Column, double Row)> ToPixel);

/// <summary>Works out where on the map a picture lies.</summary>
/// <param name="Zone">The zone of -Epsg.</param>
internal sealed record PictureSite(Box Window, Placement? Placement, UtmZone? Zone, IReadOnlyList<ControlPoint> ControlPoints)
{
    /// <summary>By its own tags, else by control points, else by a world file.</summary>
    public PixelFrame Locate(string path, Georeference? own, int width, int height, Work work)
    {
        if (own is null && ControlPoints.Count > 0)
        {
            var fitted = ControlPoint.Fit(ControlPoints, Placement, work);
            return new PixelFrame(fitted.ToGrid, fitted.ToPixel);
        }

        var reference = own ?? WorldFile(path) ?? throw new SpectrumException(
            "BaseMapNotPlaced", "It does not say where it lies. Give two or three -ControlPoint, or put its world file beside it.");
        if (!reference.IsSound)
        {
            throw new SpectrumException("DamagedFile", "Its coordinates give its pixels no size.");
        }

        if ((reference.Projection ?? StatedProjection(path)) is { } projection)
        {
            return Placement is not null ? Frame(reference with { Projection = projection }, width) : throw new SpectrumException(
                "MapNotPlaced",
                "It is placed on Earth, and the map is in bare metres. Give -Origin latitude,longitude, "
                + "or -Epsg if x and y are UTM.");
        }

        // Degrees, UTM, Web Mercator and the survey's metres give such different numbers that the one which reaches the survey is meant.
        var frames = Candidates(reference).Select(candidate => Frame(reference with { Projection = candidate }, width));
        return frames.FirstOrDefault(frame => Pixels(frame).Meets(new Box(default, new Point3(width, height, 0))))
            ?? new PixelFrame(reference.ToGrid, reference.ToPixel);
    }

    /// <summary>The pixels round the window, which may reach past the picture.</summary>
    public Box Pixels(PixelFrame frame) => Box.Around([.. Window.Lattice().Select(node => frame.ToPixel(node.X, node.Y))]);

    /// <summary>Six lines: what a column adds to x and y, what a row adds, and the middle of the first pixel.</summary>
    private static Georeference? WorldFile(string path)
    {
        string extension = Path.GetExtension(path);
        string[] endings = extension.Length < 3 ? [".wld"] : [$"{extension[..2]}{extension[^1]}w", $"{extension}w", ".wld"];
        if (endings.Select(ending => Sidecar(path, ending)).FirstOrDefault(text => text is not null) is not { } world)
        {
            return null;
        }

        double Number(string text) =>
            double.TryParse(text.Replace(',', '.'), CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
        double[] numbers = Array.ConvertAll(world.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), Number);
        if (numbers is not [var a, var d, var b, var e, var c, var f])
        {
            throw new SpectrumException("DamagedFile", "Its world file does not hold six numbers.");
        }

        return new Georeference(null, (c - ((a + b) / 2), f - ((d + e) / 2)), (a, d), (b, e));
    }

    private static string? Sidecar(string path, string ending) => new RasterFile(path, null, false, 0).ReadSidecar(ending);

    /// <summary>From a .prj, or from the .aux.xml that GDAL and QGIS write.</summary>
    private static Projection? StatedProjection(string path)
    {
        string? text = Sidecar(path, ".prj")
            ?? Sidecar(path, Path.GetExtension(path) + ".aux.xml")?.Replace("&quot;", "\"", StringComparison.Ordinal);
        bool Has(string part) => text.Contains(part, StringComparison.OrdinalIgnoreCase);
        return text is null || !Has("[") ? null
            : Has("Pseudo-Mercator") || Has("Mercator_Auxiliary_Sphere") ? Projection.WebMercator
            : PrjFile.Parse(text);
    }

    private IEnumerable<Projection> Candidates(Georeference reference)
    {
        // A pixel of a hundredth of a degree is a kilometre, and no base map is that coarse.
        const double CoarsestDeg = 0.01;
        if (Placement is null)
        {
            return [];
        }

        var zone = Zone ?? UtmZone.Containing(Placement.ToGeo(Window.Centre.X, Window.Centre.Y));
        Projection[] degrees = double.Hypot(reference.PerColumn.X, reference.PerColumn.Y) < CoarsestDeg ? [Projection.Degrees] : [];
        return [.. degrees, new Projection(zone.ToGrid, zone.ToGeo), Projection.WebMercator];
    }

    private PixelFrame Frame(Georeference reference, int width) => new(
        (column, row) => reference.ToGrid(column, row) is var (x, y) ? Placement!.ToMap(reference.Projection!.ToGeo(x, y)) : default,
        (x, y) => reference.ToPixel(Placement!.ToGeo(x, y), width));
}
