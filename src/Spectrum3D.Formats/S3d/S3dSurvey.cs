using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Formats.S3d;

/// <summary>A survey to and from its record: its levels, bearings, absences and ground. Stored files hold these names, so they never change.</summary>
internal static class S3dSurvey
{
    public static S3dRecord Store(Survey survey) => new()
    {
        ["channel"] = S3dParts.Store(survey.Channel),
        ["x"] = survey.X,
        ["y"] = survey.Y,
        ["z"] = survey.Z,
        ["rssDbm"] = survey.RssDbm,
        ["time"] = survey.TimeTicks,
        ["accuracyM"] = survey.AccuracyM,
        ["receiverIndex"] = survey.ReceiverIndex,
        ["receivers"] = survey.Receivers.Select(Store).ToArray(),
        ["bearings"] = survey.Bearings.Count == 0 ? null : survey.Bearings.Select(Store).ToArray(),
        ["absences"] = survey.Absences is { } absences ? Store(absences) : null,
        ["terrain"] = survey.Terrain is { } terrain ? Store(terrain) : null,
    };

    public static Survey Load(S3dRecord record)
    {
        double[] x = record.Required<double[]>("x");
        T[] Column<T>(string name) => record.Required<T[]>(name) is { Length: > 0 } column && column.Length == x.Length
            ? column
            : throw new InvalidDataException("its survey's columns differ in length");

        var channel = S3dParts.LoadChannel(record.Required<S3dRecord>("channel"));
        var survey = new Survey(channel, x, Column<double>("y"), Column<double>("z"), Column<double>("rssDbm"))
        {
            TimeTicks = record["time"] is null ? null : Column<long>("time"),
            AccuracyM = record["accuracyM"] is null ? null : Column<float>("accuracyM"),
            ReceiverIndex = record["receiverIndex"] is null ? null : Column<int>("receiverIndex"),
            Receivers = Array.ConvertAll(record.List<S3dRecord>("receivers"), LoadReceiver),
            Bearings = record["bearings"] is null ? [] : Array.ConvertAll(record.List<S3dRecord>("bearings"), LoadBearing),
        };
        bool listed = Array.TrueForAll(survey.ReceiverIndex ?? [], index => index >= 0 && index < survey.Receivers.Count);
        S3dParts.Require(listed, "a reading names a receiver that is not listed");
        survey = record.Optional<S3dRecord>("absences") is { } absences ? survey.With(new(LoadAbsences(absences))) : survey;
        return survey.On(LoadTerrain(record));
    }

    public static S3dRecord Store(Terrain terrain) => new()
    {
        ["x"] = terrain.OriginX,
        ["y"] = terrain.OriginY,
        ["stepM"] = terrain.StepM,
        ["columns"] = (long)terrain.Columns,
        ["heightsM"] = terrain.HeightsM,
    };

    /// <summary>The terrain that a record holds, if any.</summary>
    public static Terrain? LoadTerrain(S3dRecord holder)
    {
        if (holder.Optional<S3dRecord>("terrain") is not { } record)
        {
            return null;
        }

        var (x, y, stepM) = (record.Required<double>("x"), record.Required<double>("y"), record.Required<double>("stepM"));
        var (columns, heightsM) = (record.Required<long>("columns"), record.Required<float[]>("heightsM"));
        S3dParts.Require(columns >= 2 && heightsM.Length / 2 >= columns && heightsM.Length % columns == 0, "its terrain's heights do not fill a grid");
        S3dParts.Require(stepM > 0 && double.IsFinite(x + y + stepM) && Array.TrueForAll(heightsM, float.IsFinite), "its terrain is not finite");
        return new Terrain(x, y, stepM, (int)columns, (int)(heightsM.Length / columns), heightsM);
    }

    private static S3dRecord Store(Absences absences) => new()
    {
        ["x"] = Array.ConvertAll(absences.Scans, scan => scan.Position.X),
        ["y"] = Array.ConvertAll(absences.Scans, scan => scan.Position.Y),
        ["z"] = Array.ConvertAll(absences.Scans, scan => scan.Position.Z),
        ["limitDbm"] = Array.ConvertAll(absences.Scans, scan => scan.LevelDbm),
        ["rangeM"] = absences.RangeM,
    };

    private static Absences LoadAbsences(S3dRecord record)
    {
        double[] x = record.Required<double[]>("x"), y = record.Required<double[]>("y"), z = record.Required<double[]>("z");
        double[] limitsDbm = record.Required<double[]>("limitDbm");
        S3dParts.Require(y.Length == x.Length && z.Length == x.Length && limitsDbm.Length == x.Length, "its absences' columns differ in length");
        Bin[] scans = [.. limitsDbm.Select((limitDbm, i) => new Bin(new Point3(x[i], y[i], z[i]), limitDbm, 1, -1, BinKind.Absent))];
        return new Absences(scans, record.Required<double>("rangeM"));
    }

    private static S3dRecord Store(LineOfBearing line) => new()
    {
        ["position"] = S3dParts.Store(line.Position),
        ["bearingDeg"] = line.BearingDeg,
        ["sigmaDeg"] = line.SigmaDeg,
    };

    private static LineOfBearing LoadBearing(S3dRecord record) =>
        new(S3dParts.LoadPoint(record.Required<S3dRecord>("position")), record.Required<double>("bearingDeg"), record.Optional<double?>("sigmaDeg"));

    private static S3dRecord Store(Receiver receiver) => new()
    {
        ["name"] = receiver.Name,
        ["calibrated"] = receiver.Calibrated,
        ["floorDbm"] = receiver.FloorDbm,
        ["floorSigmaDb"] = receiver.FloorSigmaDb,
        ["sigmaDb"] = receiver.SigmaDb,
        ["exponent"] = receiver.Exponent,
        ["referencePowerDbm"] = receiver.ReferencePowerDbm,
        ["shadowMap"] = receiver.ShadowMap?.ToString(),
    };

    private static Receiver LoadReceiver(S3dRecord record) => new(
        record.Required<string>("name"),
        record.Required<bool>("calibrated"),
        record.Optional<double?>("floorDbm"),
        record.Optional<double?>("floorSigmaDb"),
        record.Optional<double?>("sigmaDb"),
        record.Optional<double?>("exponent"),
        record.Optional<double?>("referencePowerDbm"),
        record.Optional<string>("shadowMap") is { } text
            ? ShadowMap.Parse(text) ?? throw new InvalidDataException("a receiver's shadow map cannot be read")
            : null);
}
