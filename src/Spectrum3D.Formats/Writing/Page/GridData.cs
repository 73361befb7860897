using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;
using static System.FormattableString;
using static Spectrum3D.Formats.Writing.Page.Packing;

namespace Spectrum3D.Formats.Writing.Page;

/// <summary>A map's cells, model and relief for the page.</summary>
internal static class GridData
{
    /// <summary>The relief has a node for every so many cells of the budget: 200 by 200 for one map.</summary>
    private const int CellsPerGroundNode = 4;

    public static object Of(Overview overview, LevelMap map, PageBudget budget, List<string> notes)
    {
        var grid = map.Grid.Thinned(budget.Cells);
        if (grid != map.Grid)
        {
            notes.Add(Invariant($"This map is thinned for display, from {map.Grid.CellCount:N0} cells to {grid.CellCount:N0}.")
                + " A .tif, .vti, .csv or .s3d holds them all.");
        }

        int[] cells = [.. CellsAtCentres(map.Grid, grid)];
        var hatching = Hatching.Of(map);
        double Excess(int cell) => hatching!.Excess(map.Grid.Centre(cell), map.UncertaintyDb?[cell] ?? float.NaN);
        return new
        {
            min = Triple(grid.Min),
            cell = Triple(grid.CellSize),
            count = new[] { grid.CountX, grid.CountY, grid.CountZ },
            level = Pack(cells.Select(cell => (double)map.RssDbm[cell])),
            uncertainty = map.UncertaintyDb is { } sigmas ? Pack(cells.Select(cell => (double)sigmas[cell])) : null,
            excess = hatching is null ? null : Pack(cells.Select(cell => Math.Round(Math.Clamp(Excess(cell), 0.5, 1.5), 2))),
            hatchMeaning = hatching?.Meaning,
            transmitter = map.Merge is { } merge ? cells.Select(cell => merge.CellParts[cell]) : null,
            parts = (map.Merge is null ? [] : MapNames.Parts(map.Merge))
                .Select((name, n) => new { name, colour = ColourScale.OfPart(n).ToStringRGB() }),
            ground = map.Terrain is { } terrain ? Ground(terrain, overview.Extent, budget.Cells / CellsPerGroundNode) : null,
            model = map.Model is { } model ? new { sigmaDb = Finite(model.SigmaDb) ?? 0, facts = About(model) } : null,
        };
    }

    /// <summary>Each thinned cell stands for the cell at its centre, so that every value shown is one of the map's.</summary>
    private static IEnumerable<int> CellsAtCentres(Grid from, Grid to)
    {
        static int Nearest(int index, int count, int fromCount) => (int)((index + 0.5) * fromCount / count);
        return Enumerable.Range(0, to.CellCount).Select(n => from.Index(
            Nearest(n % to.CountX, to.CountX, from.CountX),
            Nearest(n / to.CountX % to.CountY, to.CountY, from.CountY),
            Nearest(n / to.CountX / to.CountY, to.CountZ, from.CountZ)));
    }

    /// <summary>Heights above the sea at nodes that run from edge to edge of the extent, row by row from the south-west.</summary>
    private static object Ground(Terrain terrain, Box extent, int nodeBudget)
    {
        double stepM = Math.Sqrt(extent.Size.X * extent.Size.Y / Math.Max(1, nodeBudget));
        int Count(double lengthM) => Math.Max(2, (int)(lengthM / stepM));
        var (columns, rows) = (Count(extent.Size.X), Count(extent.Size.Y));
        double HeightM(int node) =>
            terrain.HeightAt(
                extent.Min.X + (extent.Size.X * (node % columns) / (columns - 1)),
                extent.Min.Y + (extent.Size.Y * (node / columns) / (rows - 1)));
        return new { count = new[] { columns, rows }, heightsM = Pack(Enumerable.Range(0, columns * rows).Select(HeightM)) };
    }

    private static string[][] About(PropagationModel model)
    {
        string unit = MapNames.LevelUnit(model.Survey.Channel);
        string exponent = Math.Abs(model.B) < 0.0005
            ? Invariant($"{model.A:0.00}")
            : Invariant($"{model.A:0.00} × h^{model.B:0.000}");
        return Facts(
            ("Model", model.State.Method),
            ("Exponent", model.Sources.Count == 0 ? null : exponent),
            ("Scatter", Invariant($"{model.SigmaDb:0.0} dB")),
            ("Noise floor", model.NoiseFloorDbm is { } floor ? Invariant($"{floor:0.0} {unit}") : null));
    }
}
