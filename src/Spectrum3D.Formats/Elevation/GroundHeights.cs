using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sites;

namespace Spectrum3D.Formats.Elevation;

/// <summary>The ground's height at single places, straight from the elevation files. One instance serves one thread.</summary>
internal sealed class GroundHeights(string[] paths, Work work) : IDisposable
{
    private readonly List<Raster> rasters = ElevationFiles.Open(paths, work);
    private readonly List<(Box Box, Terrain Terrain)> filledVoids = [];
    private List<PlacedRaster> finestFirst = [];
    private LocalFrame? frame;

    /// <summary>The files and folders that it reads.</summary>
    public string[] Paths => paths;

    /// <summary>How many of the places so far lay in voids, whose heights were filled from the ground around.</summary>
    public long VoidCount { get; private set; }

    /// <summary>Metres above the sea. A place that no file covers is an error.</summary>
    /// <param name="origin">The frame that X and Y are in; null for bare metres.</param>
    public double At(double x, double y, GeoPoint? origin)
    {
        if (finestFirst.Count == 0 || frame?.Origin != origin)
        {
            frame = origin is { } place ? new LocalFrame(place) : null;
            finestFirst = [.. rasters.Select(raster => new PlacedRaster(raster, frame)).OrderBy(placed => (float)placed.ResolutionM(x, y))];
            filledVoids.Clear();
        }

        var geo = frame?.ToGeo(x, y);
        bool covered = false;
        foreach (var raster in finestFirst.Select(placed => placed.Raster))
        {
            var (column, row) = geo is { } point ? raster.Georeference.ToPixel(point, raster.Columns) : raster.Georeference.ToPixel(x, y);
            covered |= raster.Covers(column, row);
            if (raster.Covers(column, row) && raster.HeightAt(column, row) is var heightM and not float.NaN)
            {
                return heightM;
            }
        }

        return covered ? InVoid(x, y) : throw TerrainReader.Missing([(x, y)], frame);
    }

    public void Dispose() => rasters.ForEach(raster => raster.Dispose());

    private double InVoid(double x, double y)
    {
        const int MostNodes = 1 << 16;
        Box Square(double halfM) => new(new Point3(x - halfM, y - halfM, 0), new Point3(x + halfM, y + halfM, 0));
        VoidCount++;
        var terrain = filledVoids.Find(patch => patch.Box.Centre.HorizontalDistanceTo(new Point3(x, y, 0)) < patch.Box.Size.X / 4).Terrain;
        if (terrain is null || !terrain.Covers(x, y))
        {
            var around = Square(TerrainReader.VoidReachM);
            terrain = TerrainReader.Read(rasters, frame, Square(0), around, work with { Warn = _ => { } }, MostNodes);
            filledVoids.Add((around, terrain));
        }

        return terrain.HeightAt(x, y);
    }
}
