using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;

namespace Spectrum3D.Formats.Writing;

/// <summary>Lines of equal level between a slice's cell centres.</summary>
internal static class Contours
{
    /// <summary>The lines in metres, with the higher ground on their left. A closed one repeats its first point; others end at the edge or at cells with no value.</summary>
    public static List<List<(double X, double Y)>> Trace(Grid grid, MapSlice slice, double level, CancellationToken cancellation)
    {
        var first = grid.Centre(0, 0, 0);
        return MarchingSquares.Trace(grid.CountX, grid.CountY, slice.Level, level, cancellation)
            .ConvertAll(line => line.ConvertAll(node => (first.X + (node.X * grid.CellSize.X), first.Y + (node.Y * grid.CellSize.Y))));
    }
}
