using System.Globalization;
using System.Text;

namespace Spectrum3D.Formats.Elevation;

/// <summary>An ESRI ASCII grid: a header of names and numbers, then the heights from the north-west. A .prj file may give its projection.</summary>
internal sealed class AsciiGridRaster : Raster
{
    private static readonly string[] Names =
        ["ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"];

    private readonly Dictionary<string, double> header = [];
    private readonly long bodyStart;
    private List<long>? blockStarts;

    public AsciiGridRaster(RasterFile file)
        : base(file)
    {
        using var stream = file.Open();
        var words = new Words(stream, 0);
        while (words.Next() && NameOf(words.Current) is { } name)
        {
            header[name] = words.Next() ? Parse(words.Current) : throw new EndOfStreamException();
        }

        bodyStart = words.Start;
        double columns = Entry("ncols"), rows = Entry("nrows");
        if (!double.IsInteger(columns) || !double.IsInteger(rows) || columns is < 1 or > MostPixels / 16 || rows is < 1 or > int.MaxValue)
        {
            throw new InvalidDataException("Its ncols or nrows is not a count.");
        }

        (Columns, Rows, BlockColumns, BlockRows) = ((int)columns, (int)rows, (int)columns, 16);
        double width = Entry("dx", "cellsize"), height = Entry("dy", "cellsize");
        double west = header.TryGetValue("xllcenter", out double x) ? x - (width / 2) : Entry("xllcorner");
        double south = header.TryGetValue("yllcenter", out double y) ? y - (height / 2) : Entry("yllcorner");
        double north = south + (Rows * height);

        // A grid in metres with cells under 5 cm, beside its own origin, is not to be expected.
        bool inDegrees = width < 0.05 && west >= -181 && west + (Columns * width) <= 361 && south >= -91 && north <= 91;
        var projection = file.ReadSidecar(".prj") is { } text ? PrjFile.Parse(text) : inDegrees ? Projection.Degrees : null;
        Georeference = Georeference.NorthUp(projection, west, north, width, height);
    }

    /// <summary>Whether a file starts with one of the header's names.</summary>
    public static bool Starts(Stream stream) => new Words(stream, 0) is var words && words.Next() && NameOf(words.Current) is not null;

    protected override void ReadBlock(int firstColumn, int firstRow, float[] heightsM)
    {
        blockStarts ??= FindBlocks();
        double noData = header.GetValueOrDefault("nodata_value", double.NaN);
        var words = new Words(Stream, blockStarts[firstRow / BlockRows]);
        for (int i = 0; i < heightsM.Length && words.Next(); i++)
        {
            double value = Parse(words.Current);
            heightsM[i] = value == noData ? float.NaN : (float)value;
        }
    }

    private static string? NameOf(ReadOnlySpan<byte> word)
    {
        string text = Encoding.UTF8.GetString(word).TrimStart('\uFEFF');
        return Array.Find(Names, name => name.Equals(text, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>ArcGIS writes a decimal comma where Windows is set to one, and GRASS writes a void as a star.</summary>
    private static double Parse(Span<byte> word)
    {
        word.Replace((byte)',', (byte)'.');
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return value;
        }

        string shown = string.Concat(Encoding.ASCII.GetString(word).Select(letter => char.IsControl(letter) ? '?' : letter));
        return shown is "*" or "null" ? double.NaN : throw new InvalidDataException($"'{shown}' is not a number.");
    }

    private double Entry(params string[] names) => Array.Find(names, header.ContainsKey) is { } name
        ? header[name]
        : throw new InvalidDataException($"Its header has no {names[^1]}.");

    /// <summary>Counts all the values, because one too few or too many would shift every height after it.</summary>
    private List<long> FindBlocks()
    {
        List<long> starts = [];
        var words = new Words(Stream, bodyStart);
        long count = 0;
        for (; words.Next(); count++)
        {
            if (count % (BlockRows * Columns) == 0)
            {
                starts.Add(words.Start);
            }
        }

        return count == (long)Columns * Rows
            ? starts
            : throw new InvalidDataException($"It has {count} values, where its header promises {Columns} by {Rows}.");
    }

    /// <summary>The runs of bytes between white space, from a place in a stream on.</summary>
    private sealed class Words
    {
        private const int Longest = 64;

        private readonly Stream stream;
        private readonly byte[] word = new byte[Longest];
        private readonly byte[] buffer = new byte[1 << 14];
        private int length, next, filled;
        private long position;

        public Words(Stream stream, long start) => (this.stream, stream.Position, position) = (stream, start, start);

        /// <summary>Where the current word begins.</summary>
        public long Start { get; private set; }

        /// <summary>A longer word is cut, which drops only digits that no height has.</summary>
        public Span<byte> Current => word.AsSpan(0, length);

        public bool Next()
        {
            length = 0;
            for (; next < filled || Fill(); next++, position++)
            {
                if (buffer[next] <= ' ' && length > 0)
                {
                    break;
                }

                Start = length == 0 ? position : Start;
                if (buffer[next] > ' ' && length < Longest)
                {
                    word[length++] = buffer[next];
                }
            }

            return length > 0;
        }

        private bool Fill()
        {
            (next, filled) = (0, stream.Read(buffer));
            return filled > 0;
        }
    }
}
