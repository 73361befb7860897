using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.Elevation;

/// <summary>Nodes at whole multiples of a step, as columns and rows counted from the frame's origin. Both ends are included.</summary>
internal readonly record struct NodeRange(long West, long South, long East, long North)
{
    public int Columns => (int)(East - West + 1);

    public int Rows => (int)(North - South + 1);

    /// <summary>The fewest nodes that enclose a box, and at least two each way.</summary>
    public static NodeRange Around(Box box, double stepM)
    {
        long west = (long)Math.Floor(box.Min.X / stepM), south = (long)Math.Floor(box.Min.Y / stepM);
        long east = (long)Math.Ceiling(box.Max.X / stepM), north = (long)Math.Ceiling(box.Max.Y / stepM);
        return new NodeRange(west, south, Math.Max(east, west + 1), Math.Max(north, south + 1));
    }

    public int IndexOf(long column, long row) => (int)(((row - South) * Columns) + column - West);

    /// <summary>Its nodes, row by row from the south-west.</summary>
    public IEnumerable<(long Column, long Row)> Nodes()
    {
        for (long row = South; row <= North; row++)
        {
            for (long column = West; column <= East; column++)
            {
                yield return (column, row);
            }
        }
    }
}

/// <summary>Several rasters resampled to one grid of nodes. The first raster that has a height for a node gives it.</summary>
internal sealed class Mosaic
{
    /// <summary>Pixels are found exactly at the corners of patches this many nodes wide, and by interpolation inside them.</summary>
    private const int PatchNodes = 16;

    /// <summary>In pixels. A patch that interpolation would misplace by more is projected node by node.</summary>
    private const double PatchTolerance = 0.01;

    private readonly NodeRange range;
    private readonly double stepM;
    private readonly bool[] covered;
    private readonly float[] heightsM;

    public Mosaic(NodeRange range, double stepM)
    {
        (this.range, this.stepM) = (range, stepM);
        covered = new bool[range.Columns * range.Rows];
        heightsM = new float[covered.Length];
        Array.Fill(heightsM, float.NaN);
    }

    /// <summary>Whether a raster reaches the node, if only with a void.</summary>
    public bool Covers(long column, long row) => covered[range.IndexOf(column, row)];

    /// <summary>Takes from a raster the nodes that have no height yet. It goes from north to south, as files do.</summary>
    public void Add(PlacedRaster placed, Work work)
    {
        for (long north = range.North; north >= range.South; north -= PatchNodes)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            long south = Math.Max(range.South, north - PatchNodes + 1);
            for (long west = range.West; west <= range.East; west += PatchNodes)
            {
                AddPatch(placed, new NodeRange(west, south, Math.Min(range.East, west + PatchNodes - 1), north));
            }
        }
    }

    /// <summary>Gives a node that has no height the one at a pixel, if the raster reaches there.</summary>
    public void Take(long column, long row, Raster raster, (double Column, double Row) pixel)
    {
        int node = range.IndexOf(column, row);
        if (float.IsNaN(heightsM[node]) && raster.Covers(pixel.Column, pixel.Row))
        {
            (covered[node], heightsM[node]) = (true, raster.HeightAt(pixel.Column, pixel.Row));
        }
    }

    /// <summary>Moves each side of a covered range outwards, a row or column at a time, for as long as all its nodes are covered.</summary>
    public NodeRange Widen(NodeRange part)
    {
        bool Whole(NodeRange side) => side.Nodes().All(node => Covers(node.Column, node.Row));
        for (NodeRange? before = null; part != before;)
        {
            before = part;
            var (west, south, east, north) = (part.West - 1, part.South - 1, part.East + 1, part.North + 1);
            part = west >= range.West && Whole(part with { West = west, East = west }) ? part with { West = west } : part;
            part = east <= range.East && Whole(part with { West = east, East = east }) ? part with { East = east } : part;
            part = south >= range.South && Whole(part with { South = south, North = south }) ? part with { South = south } : part;
            part = north <= range.North && Whole(part with { South = north, North = north }) ? part with { North = north } : part;
        }

        return part;
    }

    /// <summary>The heights of a part, row by row from the south-west, with NaN for voids.</summary>
    public float[] Crop(NodeRange part)
    {
        var cropped = new float[part.Columns * part.Rows];
        for (long row = part.South; row <= part.North; row++)
        {
            Array.Copy(heightsM, range.IndexOf(part.West, row), cropped, part.IndexOf(part.West, row), part.Columns);
        }

        return cropped;
    }

    private static (double Column, double Row) Between((double Column, double Row) from, (double Column, double Row) to, double share) =>
        (from.Column + (share * (to.Column - from.Column)), from.Row + (share * (to.Row - from.Row)));

    private void AddPatch(PlacedRaster placed, NodeRange patch)
    {
        (double Column, double Row) Exact(double across, double up) =>
            placed.ToPixel((patch.West + (across * PatchNodes)) * stepM, (patch.South + (up * PatchNodes)) * stepM);

        var (southWest, southEast, northWest, northEast, middle) = (Exact(0, 0), Exact(1, 0), Exact(0, 1), Exact(1, 1), Exact(0.5, 0.5));
        var guess = Between(Between(southWest, northWest, 0.5), Between(southEast, northEast, 0.5), 0.5);
        bool even = double.Hypot(guess.Column - middle.Column, guess.Row - middle.Row) < PatchTolerance;
        for (long row = patch.North; row >= patch.South; row--)
        {
            double up = (double)(row - patch.South) / PatchNodes;
            var (west, east) = (Between(southWest, northWest, up), Between(southEast, northEast, up));
            for (long column = patch.West; column <= patch.East; column++)
            {
                double across = (double)(column - patch.West) / PatchNodes;
                Take(column, row, placed.Raster, even ? Between(west, east, across) : Exact(across, up));
            }
        }
    }
}
