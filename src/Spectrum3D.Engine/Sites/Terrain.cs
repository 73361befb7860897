using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Sites;

/// <summary>
/// The ground's height above the sea at the nodes of a square grid in a survey's frame, bilinear between them.
/// Beyond <see cref="Bounds"/> the nearest edge's height holds.
/// </summary>
internal sealed class Terrain
{
    /// <param name="heightsM">Finite heights, row by row from the south-west node. Nobody writes to them afterwards.</param>
    public Terrain(double originX, double originY, double stepM, int columns, int rows, float[] heightsM)
    {
        if (columns < 2 || rows < 2 || (long)columns * rows != heightsM.Length || !(stepM > 0))
        {
            throw new ArgumentException("A terrain needs a positive step, at least 2 by 2 nodes, and a height for each.");
        }

        var (lowestM, highestM) = (heightsM[0], heightsM[0]);
        foreach (float heightM in heightsM)
        {
            (lowestM, highestM) = (Math.Min(lowestM, heightM), Math.Max(highestM, heightM));
        }

        if (!double.IsFinite(originX + originY + stepM + lowestM + highestM))
        {
            throw new ArgumentException("A terrain's origin, step and heights must be finite.");
        }

        (OriginX, OriginY, StepM, Columns, Rows, HeightsM) = (originX, originY, stepM, columns, rows, heightsM);
        var northEast = new Point3(originX + ((columns - 1) * stepM), originY + ((rows - 1) * stepM), highestM);
        Bounds = new Box(new Point3(originX, originY, lowestM), northEast);
    }

    /// <summary>The south-west node's X.</summary>
    public double OriginX { get; }

    /// <summary>The south-west node's Y.</summary>
    public double OriginY { get; }

    public double StepM { get; }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>The node in column i and row j is at <c>j * Columns + i</c>.</summary>
    public float[] HeightsM { get; }

    /// <summary>The outermost nodes. Its Z runs from the lowest ground to the highest.</summary>
    public Box Bounds { get; }

    /// <summary>The terrain whose nodes have the heights that a function of X and Y gives.</summary>
    public static Terrain Of(Box region, double stepM, Func<double, double, double> heightM)
    {
        int columns = Math.Max(2, (int)Math.Ceiling(region.Size.X / stepM) + 1);
        int rows = Math.Max(2, (int)Math.Ceiling(region.Size.Y / stepM) + 1);
        var heightsM = new float[columns * rows];
        for (int node = 0; node < heightsM.Length; node++)
        {
            heightsM[node] = (float)heightM(region.Min.X + (node % columns * stepM), region.Min.Y + (node / columns * stepM));
        }

        return new Terrain(region.Min.X, region.Min.Y, stepM, columns, rows, heightsM);
    }

    public bool Covers(double x, double y) => x >= OriginX && x <= Bounds.Max.X && y >= OriginY && y <= Bounds.Max.Y;

    public bool Covers(Box box) => Covers(box.Min.X, box.Min.Y) && Covers(box.Max.X, box.Max.Y);

    /// <summary>Whether the two have the same nodes and heights.</summary>
    public bool Matches(Terrain other) => Bounds == other.Bounds && StepM == other.StepM && HeightsM.AsSpan().SequenceEqual(other.HeightsM);

    /// <summary>The same ground in the frame of another origin. Bare metres, on either side, are taken as they stand.</summary>
    public Terrain Moved(GeoPoint? from, GeoPoint? to)
    {
        if (from is not { } old || to is not { } now || old == now)
        {
            return this;
        }

        var (source, target) = (new LocalFrame(old), new LocalFrame(now));
        var region = Box.Around([.. Bounds.Corners.Select(corner => target.ToLocal(source.ToGeo(corner.X, corner.Y)))]);
        return Of(region, StepM, (x, y) =>
        {
            var (oldX, oldY) = source.ToLocal(target.ToGeo(x, y));
            return HeightAt(oldX, oldY);
        });
    }

    public double HeightAt(double x, double y) => AtNode((float)((x - OriginX) / StepM), (float)((y - OriginY) / StepM));

    /// <summary>The ground's heights along a straight line.</summary>
    /// <param name="shares">How far along each point lies: 0 at <paramref name="from"/>, 1 at <paramref name="to"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Profile(Point3 from, Point3 to, ReadOnlySpan<float> shares, Span<float> heightsM)
    {
        float column = (float)((from.X - OriginX) / StepM), row = (float)((from.Y - OriginY) / StepM);
        float east = (float)((to.X - from.X) / StepM), north = (float)((to.Y - from.Y) / StepM);
        int i = 0;
        for (; Avx2.IsSupported && i + Vector256<float>.Count <= shares.Length; i += Vector256<float>.Count)
        {
            var share = Vector256.Create(shares[i..]);
            AtNodes(Vector256.Create(column) + (share * east), Vector256.Create(row) + (share * north)).CopyTo(heightsM[i..]);
        }

        for (; i < shares.Length; i++)
        {
            heightsM[i] = AtNode(column + (shares[i] * east), row + (shares[i] * north));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float AtNode(float column, float row)
    {
        column = column > 0 ? Math.Min(column, Columns - 1) : 0;
        row = row > 0 ? Math.Min(row, Rows - 1) : 0;
        int i = Math.Min((int)column, Columns - 2), j = Math.Min((int)row, Rows - 2);
        int node = (j * Columns) + i;
        float south = HeightsM[node] + ((column - i) * (HeightsM[node + 1] - HeightsM[node]));
        float north = HeightsM[node + Columns] + ((column - i) * (HeightsM[node + Columns + 1] - HeightsM[node + Columns]));
        return south + ((row - j) * (north - south));
    }

    /// <summary><see cref="AtNode"/> for eight points. Avx.Max gives its second operand for NaN, so every index is inside the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe Vector256<float> AtNodes(Vector256<float> column, Vector256<float> row)
    {
        column = Avx.Min(Avx.Max(column, Vector256<float>.Zero), Vector256.Create(Columns - 1f));
        row = Avx.Min(Avx.Max(row, Vector256<float>.Zero), Vector256.Create(Rows - 1f));
        var i = Avx2.Min(Avx.ConvertToVector256Int32WithTruncation(column), Vector256.Create(Columns - 2));
        var j = Avx2.Min(Avx.ConvertToVector256Int32WithTruncation(row), Vector256.Create(Rows - 2));
        var node = (j * Columns) + i;
        var across = column - Vector256.ConvertToSingle(i);
        fixed (float* heights = HeightsM)
        {
            var southWest = Avx2.GatherVector256(heights, node, sizeof(float));
            var northWest = Avx2.GatherVector256(heights + Columns, node, sizeof(float));
            var south = southWest + (across * (Avx2.GatherVector256(heights + 1, node, sizeof(float)) - southWest));
            var north = northWest + (across * (Avx2.GatherVector256(heights + Columns + 1, node, sizeof(float)) - northWest));
            return south + ((row - Vector256.ConvertToSingle(j)) * (north - south));
        }
    }
}
