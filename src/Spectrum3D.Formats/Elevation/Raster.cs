namespace Spectrum3D.Formats.Elevation;

/// <summary>A grid of heights in a file, decoded a block at a time as its pixels are asked for. One raster serves one thread.</summary>
internal abstract class Raster(RasterFile file) : IDisposable
{
    /// <summary>The most pixels in a block, and in all the blocks that are kept: 256 MB of them.</summary>
    protected const int MostPixels = 1 << 26;

    /// <summary>No land lies outside these heights, so a value outside them marks a void, as -9999 and -32768 do.</summary>
    private const float LowestLandM = -500, HighestLandM = 9000;

    /// <summary>In pixels, so that rounding leaves no crack between two tiles.</summary>
    private const double EdgeTolerance = 0.02;

    private readonly Dictionary<(int Across, int Down), float[]> blocks = [];
    private (int Column, int Row, float[]? Heights) last;
    private Stream? stream;

    public RasterFile File { get; } = file;

    public Georeference Georeference { get; protected init; } = null!;

    public int Columns { get; protected init; }

    public int Rows { get; protected init; }

    protected int BlockColumns { get; init; }

    protected int BlockRows { get; init; }

    /// <summary>The file's bytes, opened on first use.</summary>
    protected Stream Stream => stream ??= File.Open();

    public bool Covers(double column, double row) =>
        column >= -EdgeTolerance && column <= Columns + EdgeTolerance && row >= -EdgeTolerance && row <= Rows + EdgeTolerance;

    /// <summary>The height in metres at a place that it covers, bilinear between the pixels' centres. It is NaN inside a void pixel.</summary>
    public float HeightAt(double column, double row)
    {
        double x = Math.Clamp(column - 0.5, 0, Columns - 1), y = Math.Clamp(row - 0.5, 0, Rows - 1);
        int left = (int)x, top = (int)y;
        double sum = 0, weights = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            int i = left + (corner & 1), j = top + (corner >> 1);
            double weight = (1 - Math.Abs(x - i)) * (1 - Math.Abs(y - j));
            float heightM = weight > 0 ? Pixel(i, j) : float.NaN;
            if (heightM is >= LowestLandM and <= HighestLandM)
            {
                sum += weight * heightM;
                weights += weight;
            }
            else if (i == (int)(x + 0.5) && j == (int)(y + 0.5))
            {
                return float.NaN;
            }
        }

        return (float)(sum / weights);
    }

    /// <summary>Closes the file and forgets its blocks. A later call opens it again.</summary>
    public virtual void Dispose()
    {
        stream?.Dispose();
        (stream, last) = (null, default);
        blocks.Clear();
    }

    /// <summary>Fills a block, row by row, with heights in metres and NaN for voids. What lies beyond the raster's edge is never used.</summary>
    protected abstract void ReadBlock(int firstColumn, int firstRow, float[] heightsM);

    private float Pixel(int column, int row)
    {
        if (last.Heights is null || (uint)(column - last.Column) >= BlockColumns || (uint)(row - last.Row) >= BlockRows)
        {
            var place = (Across: column / BlockColumns, Down: row / BlockRows);
            last = (place.Across * BlockColumns, place.Down * BlockRows, blocks.GetValueOrDefault(place) ?? Load(place));
        }

        return last.Heights[((row - last.Row) * BlockColumns) + column - last.Column];
    }

    private float[] Load((int Across, int Down) place) => File.Guard(() =>
    {
        var heightsM = new float[BlockColumns * BlockRows];
        if (blocks.Count >= Math.Max(4, MostPixels / heightsM.Length))
        {
            blocks.Clear();
        }

        ReadBlock(place.Across * BlockColumns, place.Down * BlockRows, heightsM);
        return blocks[place] = heightsM;
    });
}
