using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Formats.Elevation;

namespace Spectrum3D.Stages;

/// <summary>The terrain that -Terrain names or that samples were imported with, read once for each window that a command needs.</summary>
internal sealed class Terrains
{
    /// <summary>Sources may lie outside the survey, so ground is read as far again as the survey is wide, within these limits.</summary>
    private const double LeastMarginM = 2000, MostMarginM = 30_000;

    /// <summary>A live feed may meet a new window for ever.</summary>
    private const int MostKept = 8;

    private readonly string[] paths = [];
    private readonly (Terrain Terrain, GeoPoint? Origin)? held;
    private readonly List<(GeoPoint? Origin, Box Window, Terrain Terrain)> placed = [];

    public Terrains(string[] paths) => this.paths = paths;

    private Terrains(Terrain terrain, GeoPoint? origin) => held = (terrain, origin);

    public static Terrains Of(PSObject[] argument, Func<PSObject[], string[]> resolve) =>
        argument is not [{ BaseObject: IHasTerrain holder }] ? new Terrains(resolve(argument))
        : holder.Ground is ({ } terrain, var origin) ? new Terrains(terrain, origin)
        : throw new SpectrumException("InvalidTerrainArgument", $"-Terrain was given '{holder}', which has none.");

    /// <param name="needed">What must be covered.</param>
    /// <param name="around">The ground of interest, which is taken with its margin as far as there is data.</param>
    /// <param name="beyond">Further places to take in as far as there is data, with no margin.</param>
    public Terrain In(GeoPoint? origin, Box needed, Box around, IEnumerable<Box> beyond, Work work)
    {
        double marginM = Math.Clamp(around.WidthM, LeastMarginM, MostMarginM);
        Box Window(double widenM) => beyond.Aggregate(around.Widened(widenM), (window, box) => window.Union(box));

        // A window that is a little smaller will do, so that surveys of about the same ground share one.
        var least = Window(marginM / 2);
        bool Serves(Box window) => held is not null || (Array.TrueForAll(least.Corners, corner => window.Covers(corner.X, corner.Y))
            && window.WidthM <= 4 * least.WidthM);
        if (placed.Find(one => one.Origin == origin && Serves(one.Window) && one.Terrain.Covers(needed)).Terrain is { } known)
        {
            return known;
        }

        var terrain = held is var (whole, from) ? whole.Moved(from, origin) : TerrainReader.Read(paths, origin, needed, Window(marginM), work);
        if (held is not null && !terrain.Covers(needed))
        {
            throw new SpectrumException("TerrainMissing", "The terrain of the object given to -Terrain does not cover this ground. Give elevation files.");
        }

        placed.Add((origin, Window(marginM), terrain));
        placed.RemoveRange(0, Math.Max(0, placed.Count - MostKept));
        return terrain;
    }
}
