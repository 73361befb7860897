using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.Elevation;

/// <summary>A TIFF's georeferencing, by OGC GeoTIFF 1.1. What it cannot read is an <see cref="UnsupportedRasterException"/>.</summary>
internal sealed class GeoTiffTags
{
    private const TiffTag PixelScale = (TiffTag)33550, TiePoints = (TiffTag)33922, Transformation = (TiffTag)34264;
    private const TiffTag KeyDirectory = (TiffTag)34735, KeyDoubles = (TiffTag)34736;

    // Values of keys.
    private const int UserDefined = 32767, Projected = 1, Geographic = 2, PixelIsPoint = 2, TransverseMercator = 1;
    private const int Metre = 9001, Foot = 9002, SurveyFoot = 9003, Degree = 9102;

    private readonly Tiff tiff;
    private readonly Dictionary<Key, double> keys = [];

    public GeoTiffTags(Tiff tiff)
    {
        this.tiff = tiff;
        ushort[] directory = Values<ushort>(KeyDirectory);
        double[] doubles = Values<double>(KeyDoubles);

        // After a header of four, each key is its number, the tag that holds its value (0 for here), a count, and the value or its index.
        for (int i = 4; i + 3 < directory.Length; i += 4)
        {
            var (key, tag, value) = ((Key)directory[i], (TiffTag)directory[i + 1], directory[i + 3]);
            if (tag == 0 || (tag == KeyDoubles && value < doubles.Length))
            {
                keys[key] = tag == 0 ? value : doubles[value];
            }
        }
    }

    private enum Key
    {
        ModelType = 1024,
        RasterType = 1025,
        GeodeticCrs = 2048,
        Datum = 2050,
        AngularUnits = 2054,
        Ellipsoid = 2056,
        SemiMajorAxis = 2057,
        PrimeMeridianLongitude = 2061,
        ProjectedCrs = 3072,
        Conversion = 3074,
        Method = 3075,
        LinearUnits = 3076,
        OriginLongitude = 3080,
        OriginLatitude = 3081,
        FalseEasting = 3082,
        FalseNorthing = 3083,
        ScaleAtOrigin = 3092,
        VerticalCrs = 4096,
        VerticalUnits = 4099,
    }

    /// <summary>Whether the keys give heights in feet. EPSG:6360 and EPSG:8228 are NAVD88 in feet.</summary>
    public bool HeightsAreFeet => Code(Key.VerticalUnits) is Foot or SurveyFoot || Code(Key.VerticalCrs) is 6360 or 8228;

    /// <summary>Null for a plain TIFF, which does not say where it lies.</summary>
    public Georeference? ReadGeoreference()
    {
        var placed = (Values<double>(PixelScale), Values<double>(TiePoints), Values<double>(Transformation)) switch
        {
            ([var width, var height, ..], [var column, var row, _, var x, var y, _], _) =>
                Georeference.NorthUp(ReadProjection(), x - (column * width), y + (row * Math.Abs(height)), width, Math.Abs(height)),
            (_, _, { Length: 16 } m) => new Georeference(ReadProjection(), (m[3], m[7]), (m[0], m[4]), (m[1], m[5])),
            (_, [], _) => null,
            _ => throw new UnsupportedRasterException("It is placed by control points."),
        };
        return placed is not null && Code(Key.RasterType) == PixelIsPoint ? placed with { Corner = placed.ToGrid(-0.5, -0.5) } : placed;
    }

    private Projection? ReadProjection()
    {
        if (Code(Key.ModelType) == Geographic)
        {
            RequireModernDatum();
            return Projection.Degrees;
        }

        int crs = Code(Key.ProjectedCrs), conversion = Code(Key.Conversion);
        if (crs is 0 or UserDefined && conversion == 0 && Code(Key.Method) == 0)
        {
            return Code(Key.GeodeticCrs) == 0 ? null : throw new UnsupportedRasterException("Its projection is not one that is read.");
        }

        if (Code(Key.LinearUnits) is not (0 or Metre))
        {
            throw new UnsupportedRasterException("Its coordinates are not in metres.");
        }

        if (crs is not (0 or UserDefined))
        {
            return Projection.FromEpsg(crs) ?? throw new UnsupportedRasterException($"Its projection, EPSG:{crs}, is not one that is read.");
        }

        RequireModernDatum();
        return conversion switch
        {
            > 16000 and <= 16060 => Projection.Utm(conversion - 16000, south: false),
            > 16100 and <= 16160 => Projection.Utm(conversion - 16100, south: true),
            _ when Code(Key.Method) == TransverseMercator && Code(Key.ModelType) == Projected => Projection.TransverseMercator(
                new GeoPoint(keys.GetValueOrDefault(Key.OriginLatitude), keys.GetValueOrDefault(Key.OriginLongitude)),
                keys.GetValueOrDefault(Key.ScaleAtOrigin, 1),
                keys.GetValueOrDefault(Key.FalseEasting),
                keys.GetValueOrDefault(Key.FalseNorthing)),
            _ => throw new UnsupportedRasterException("Its projection is not one that is read."),
        };
    }

    private void RequireModernDatum()
    {
        const int Wgs84Datum = 6326, Wgs84Ellipsoid = 7030, Grs80Ellipsoid = 7019;
        int crs = Code(Key.GeodeticCrs);
        bool modern = crs is 0 or UserDefined
            ? Code(Key.Datum) == Wgs84Datum
                || Code(Key.Ellipsoid) is Wgs84Ellipsoid or Grs80Ellipsoid
                || Projection.IsModernEllipsoid(keys.GetValueOrDefault(Key.SemiMajorAxis))
            : ReferenceEquals(Projection.FromEpsg(crs), Projection.Degrees);
        if (!modern || Code(Key.AngularUnits) is not (0 or Degree) || keys.GetValueOrDefault(Key.PrimeMeridianLongitude) != 0)
        {
            string named = crs is 0 or UserDefined ? "" : $", EPSG:{crs},";
            throw new UnsupportedRasterException($"Its datum{named} is not known to agree with WGS 84.");
        }
    }

    private int Code(Key key) => (int)keys.GetValueOrDefault(key);

    /// <summary>LibTiff gives a tag that it does not know as a count and the values.</summary>
    private T[] Values<T>(TiffTag tag)
        where T : struct => tiff.GetField(tag) is [_, var values] ? MemoryMarshal.Cast<byte, T>(values.GetBytes()).ToArray() : [];
}
