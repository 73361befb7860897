namespace Spectrum3D.Formats.Writing.Page;

/// <summary>How much a page draws. Its maps share what the whole page may hold.</summary>
/// <param name="Detail">1 for all that a browser draws with ease; less where that would make too large a file.</param>
internal sealed record PageBudget(double Detail)
{
    private const int MapCells = 160_000, PageCells = 500_000;
    private const int MapReadings = 5_000, PageReadings = 25_000;
    private const int PageBuildingCorners = 30_000, PageStreetCorners = 400_000;
    private const int PagePixels = 16_000_000;

    public static IEnumerable<PageBudget> Shrinking => Enumerable.Range(0, 8).Select(step => new PageBudget(Math.Pow(0.6, step)));

    public int MapCount { get; init; } = 1;

    public int Cells => Math.Min(MapCells, Share(PageCells));

    public int Readings => Math.Min(MapReadings, AllReadings);

    /// <summary>For sources alone, whose view has no 3D scene to slow down.</summary>
    public int AllReadings => Share(PageReadings);

    public int BuildingCorners => Share(PageBuildingCorners);

    public int StreetCorners => (int)(Detail * PageStreetCorners);

    public int Pixels => (int)(Detail * PagePixels);

    private int Share(int whole) => Math.Max(1, (int)(Detail * whole / MapCount));
}
