using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Mapping;

/// <summary>Equal cells from the corner <paramref name="Min"/>. X runs fastest in a column of values, then Y, then Z.</summary>
internal sealed record Grid(Point3 Min, Point3 CellSize, int CountX, int CountY, int CountZ)
{
    public int CellCount => CountX * CountY * CountZ;

    /// <summary>The cells' outer edges.</summary>
    public Box Region => new(Min, new Point3(Min.X + (CountX * CellSize.X), Min.Y + (CountY * CellSize.Y), Min.Z + (CountZ * CellSize.Z)));

    public int Index(int i, int j, int k) => (((k * CountY) + j) * CountX) + i;

    public Point3 Centre(int i, int j, int k) =>
        new(Min.X + ((i + 0.5) * CellSize.X), Min.Y + ((j + 0.5) * CellSize.Y), Min.Z + ((k + 0.5) * CellSize.Z));

    public Point3 Centre(int index) => Centre(index % CountX, index / CountX % CountY, index / CountX / CountY);

    /// <summary>A grid over the same region with at most so many cells. The axis with the most cells gives way first.</summary>
    public Grid Thinned(int mostCells)
    {
        int[] counts = [CountX, CountY, CountZ];
        while ((long)counts[0] * counts[1] * counts[2] > mostCells)
        {
            int longest = Array.IndexOf(counts, counts.Max());
            counts[longest] -= Math.Max(1, counts[longest] / 50);
        }

        var size = new Point3(CellSize.X * CountX / counts[0], CellSize.Y * CountY / counts[1], CellSize.Z * CountZ / counts[2]);
        return CellCount <= mostCells ? this : new Grid(Min, size, counts[0], counts[1], counts[2]);
    }
}
