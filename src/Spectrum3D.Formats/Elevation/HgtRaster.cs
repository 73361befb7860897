using System.Buffers.Binary;
using System.Globalization;
using System.Text.RegularExpressions;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.Elevation;

/// <summary>An SRTM tile: one degree square, named after its south-west corner, of big-endian 16-bit metres with nodes on its edges.</summary>
internal sealed partial class HgtRaster : Raster
{
    public HgtRaster(RasterFile file)
        : base(file)
    {
        var name = TileName().Match(file.Name);
        if (!name.Success)
        {
            throw new SpectrumException("UnnamedTile", "Only its name says where an .hgt tile lies. Give it back its name, such as N42E001.hgt.");
        }

        // Far from the equator, some tiles have half as many columns as rows.
        int side = (int)Math.Sqrt(file.Length / 2);
        (Columns, Rows) = file.Length == 2 * 1801 * 3601 ? (1801, 3601) : (side, side);
        if (2L * Columns * Rows != file.Length || Rows < 2 || 7200 % (Rows - 1) != 0)
        {
            throw new InvalidDataException($"It has {file.Length} bytes, where an SRTM tile has 2884802 or 25934402. Download it again.");
        }

        int south = int.Parse(name.Groups["latitude"].Value, CultureInfo.InvariantCulture) * (name.Groups["south"].Success ? -1 : 1);
        int west = int.Parse(name.Groups["longitude"].Value, CultureInfo.InvariantCulture) * (name.Groups["west"].Success ? -1 : 1);
        double width = 1.0 / (Columns - 1), height = 1.0 / (Rows - 1);
        Georeference = Georeference.NorthUp(Projection.Degrees, west - (width / 2), south + 1 + (height / 2), width, height);
        (BlockColumns, BlockRows) = (Columns, 32);
    }

    /// <summary>The name of the tile that holds a place, such as N42E001.</summary>
    public static string NameOf(GeoPoint place)
    {
        int south = (int)Math.Floor(place.Latitude), west = (int)Math.Floor(place.Longitude);
        return FormattableString.Invariant($"{(south < 0 ? 'S' : 'N')}{Math.Abs(south):00}{(west < 0 ? 'W' : 'E')}{Math.Abs(west):000}");
    }

    protected override void ReadBlock(int firstColumn, int firstRow, float[] heightsM)
    {
        var bytes = new byte[2 * Columns * Math.Min(BlockRows, Rows - firstRow)];
        Stream.Position = 2L * Columns * firstRow;
        Stream.ReadExactly(bytes);
        for (int i = 0; i < bytes.Length / 2; i++)
        {
            heightsM[i] = BinaryPrimitives.ReadInt16BigEndian(bytes.AsSpan(2 * i));
        }
    }

    [GeneratedRegex("(N|(?<south>S))(?<latitude>[0-9]{2})(E|(?<west>W))(?<longitude>[0-9]{3})", RegexOptions.IgnoreCase)]
    private static partial Regex TileName();
}
