using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Formats.S3d;

/// <summary>The parts that maps and models share, to and from their records. Stored files hold these names, so they never change.</summary>
internal static class S3dParts
{
    public static S3dRecord Store(Grid grid) => new()
    {
        ["min"] = Store(grid.Min),
        ["cellSize"] = Store(grid.CellSize),
        ["countX"] = (long)grid.CountX,
        ["countY"] = (long)grid.CountY,
        ["countZ"] = (long)grid.CountZ,
    };

    public static Grid LoadGrid(S3dRecord record, int cellCount)
    {
        var (x, y, z) = (record.Required<long>("countX"), record.Required<long>("countY"), record.Required<long>("countZ"));
        Require(x > 0 && y > 0 && z > 0 && (double)x * y * z == cellCount, "its grid does not match its values");
        return new Grid(LoadPoint(record.Required<S3dRecord>("min")), LoadPoint(record.Required<S3dRecord>("cellSize")), (int)x, (int)y, (int)z);
    }

    public static S3dRecord Store(Channel channel) => new()
    {
        ["frequencyMHz"] = channel.FrequencyMHz,
        ["originLatitude"] = channel.Origin?.Latitude,
        ["originLongitude"] = channel.Origin?.Longitude,
        ["transmitter"] = channel.Transmitter,
        ["name"] = channel.Name,
        ["site"] = channel.Site,
        ["storeyHeightM"] = channel.Storeys?.HeightM,
        ["lowestFloor"] = (long?)channel.Storeys?.Lowest,
        ["windowStart"] = channel.WindowStart?.Ticks,
        ["windowEnd"] = channel.WindowEnd?.Ticks,
        ["calibrated"] = channel.Calibrated,
        ["hasHeights"] = channel.HasHeights,
    };

    public static Channel LoadChannel(S3dRecord record) => new(record.Required<double>("frequencyMHz"))
    {
        Origin = record["originLatitude"] is null ? null : new GeoPoint(record.Required<double>("originLatitude"), record.Required<double>("originLongitude")),
        Transmitter = record.Optional<string>("transmitter"),
        Name = record.Optional<string>("name"),
        Site = record.Optional<string>("site"),
        Storeys = record.Optional<double?>("storeyHeightM") is { } storeyM ? new Storeys(storeyM, (int)record.Required<long>("lowestFloor")) : null,
        WindowStart = LoadTime(record, "windowStart"),
        WindowEnd = LoadTime(record, "windowEnd"),
        Calibrated = record.Required<bool>("calibrated"),
        HasHeights = record.Required<bool>("hasHeights"),
    };

    public static S3dRecord Store(Source source) => new()
    {
        ["position"] = Store(source.Position),
        ["powerDbm"] = source.PowerDbm,
        ["errorRadiusM"] = source.ErrorRadiusM,
        ["region"] = source.Region?.Rings.Select(StoreRing).ToArray(),
        ["readingCount"] = (long?)source.ReadingCount,
        ["heightSigmaM"] = source.HeightSigmaM,
        ["powerSigmaDb"] = source.PowerSigmaDb,
        ["confidence"] = source.Confidence,
        ["bearingDeg"] = source.BearingDeg,
        ["beamwidthDeg"] = source.BeamwidthDeg,
        ["known"] = source.Known,
    };

    public static Source LoadSource(S3dRecord record) => new(LoadPoint(record.Required<S3dRecord>("position")), record.Required<double>("powerDbm"))
    {
        ErrorRadiusM = record.Optional<double?>("errorRadiusM"),
        Region = record["region"] is null ? null : new ErrorRegion(Array.ConvertAll(record.List<object[]>("region"), LoadRing)),
        ReadingCount = (int?)record.Optional<long?>("readingCount"),
        HeightSigmaM = record.Optional<double?>("heightSigmaM"),
        PowerSigmaDb = record.Optional<double?>("powerSigmaDb"),
        Confidence = record.Optional<double?>("confidence"),
        BearingDeg = record.Optional<double?>("bearingDeg"),
        BeamwidthDeg = record.Optional<double?>("beamwidthDeg"),
        Known = record.Required<bool>("known"),
    };

    public static S3dRecord Store(Building building) => new()
    {
        ["heightM"] = building.HeightM,
        ["baseM"] = building.BaseM,
        ["rings"] = building.Rings.Select(StoreRing).ToArray(),
    };

    public static Building LoadBuilding(S3dRecord record) => new(Array.ConvertAll(record.List<object[]>("rings"), LoadRing), record.Required<double>("heightM"))
    {
        BaseM = record.Optional<double?>("baseM"),
    };

    public static void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidDataException(fault);
        }
    }

    public static S3dRecord Store(Point3 point) => new() { ["x"] = point.X, ["y"] = point.Y, ["z"] = point.Z };

    public static Point3 LoadPoint(S3dRecord record) => new(record.Required<double>("x"), record.Required<double>("y"), record.Required<double>("z"));

    private static object[] StoreRing((double X, double Y)[] ring) => [.. ring.SelectMany(corner => new object[] { corner.X, corner.Y })];

    private static (double X, double Y)[] LoadRing(object[] values)
    {
        Require(values.Length % 2 == 0 && Array.TrueForAll(values, value => value is double), "a ring is not pairs of numbers");
        return [.. values.Chunk(2).Select(pair => ((double)pair[0], (double)pair[1]))];
    }

    private static DateTime? LoadTime(S3dRecord record, string name)
    {
        if (record.Optional<long?>(name) is not long ticks)
        {
            return null;
        }

        Require(ticks >= 0 && ticks <= DateTime.MaxValue.Ticks, $"'{name}' is not a time");
        return new DateTime(ticks, DateTimeKind.Utc);
    }
}
