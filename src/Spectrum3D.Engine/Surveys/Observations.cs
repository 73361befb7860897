using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Surveys;

/// <summary>
/// What a survey observed, ready for the likelihood: bins as columns, and bearings. The bins that were heard come first, then the upper limits;
/// each part is padded to whole vectors with bins of no weight.
/// </summary>
internal sealed class Observations
{
    public Observations(Survey survey, IReadOnlyList<Bin> bins, NoiseFloor? floor)
    {
        (Survey, Floor) = (survey, floor);
        Bin[] heard = MaximinOrder([.. bins.Where(bin => bin.Kind == BinKind.Heard)]);
        Bin[] limits = [.. bins.Where(bin => bin.Kind != BinKind.Heard)];
        (HeardCount, HeardLength, Count) = (heard.Length, Simd.Padded(heard.Length), bins.Count);
        Bins = [.. Pad(heard), .. Pad(limits)];
        Places = [.. bins.Where(bin => bin.Kind != BinKind.Absent).Select(bin => bin.Position), .. survey.Bearings.Select(line => line.Position)];
        Levels = [.. bins.Where(bin => bin.Kind != BinKind.Absent).Select(bin => bin.LevelDbm)];
        Bounds = Box.Around([.. Places.Select(place => place.X)], [.. Places.Select(place => place.Y)], [.. Places.Select(place => place.Z)]);

        var size = Bounds.Size;
        LeastReachM = LeastReach(survey, Places.Length);
        double extentM = Math.Max(Math.Max(size.X, size.Y), Math.Max(size.Z, 2 * LeastReachM));
        double heightM = Math.Exp(Places.Average(place => Math.Log(Math.Max(place.Z, 1))));
        double levelDbm = bins.Where(bin => bin.Kind != BinKind.Absent).Select(bin => bin.LevelDbm).DefaultIfEmpty().Average();
        Datum = new Datum(Bounds.Centre.X, Bounds.Centre.Y, levelDbm, extentM, heightM);

        double[] Column(Func<Bin, double> value) => Array.ConvertAll(Bins, bin => value(bin));
        Points = new Points(Datum, Column(bin => bin.Position.X), Column(bin => bin.Position.Y), Column(bin => bin.Position.Z), Column(bin => bin.AccuracyM));
        LevelDb = Floats(bin => bin.LevelDbm - levelDbm);
        Weight = Floats(bin => bin.Count > 0 ? 1 : 0);
    }

    /// <summary>Without its position outliers.</summary>
    public Survey Survey { get; }

    /// <summary>The floor that the readings themselves show.</summary>
    public NoiseFloor? Floor { get; }

    /// <summary>The floor that a map shows: the readings' own, or that of the median calibrated receiver.</summary>
    public NoiseFloor? MapFloor =>
        Survey.Receivers.Where(receiver => receiver.FloorDbm is not null).OrderBy(receiver => receiver.FloorDbm).ToArray() is [_, ..] floored
            ? new NoiseFloor(floored[floored.Length / 2].FloorDbm!.Value, floored[floored.Length / 2].FloorSigmaDb ?? 0)
            : Floor;

    /// <summary>How far a source may well be from a few readings, however close together they are.</summary>
    public double LeastReachM { get; }

    public Datum Datum { get; }

    /// <summary>Where the survey took readings and bearings.</summary>
    public Point3[] Places { get; }

    public double[] Levels { get; }

    public Box Bounds { get; }

    /// <summary>Padding included, which has a count of 0.</summary>
    public Bin[] Bins { get; }

    public int Count { get; }

    public int HeardCount { get; }

    /// <summary>Where the upper limits start.</summary>
    public int HeardLength { get; }

    public Points Points { get; }

    /// <summary>Relative to the datum.</summary>
    public float[] LevelDb { get; }

    /// <summary>1, or 0 for padding.</summary>
    public float[] Weight { get; }

    /// <summary>Whether it has readings at different heights.</summary>
    public bool IsLayered => Bounds.Size.Z > Tuning.LayeredFromM;

    /// <param name="sectors">One survey, or one for each sector of a mast. The first gives the channel and the receivers.</param>
    public static Observations Of(IReadOnlyList<Survey> sectors, int mostBins)
    {
        Survey[] surveys = [.. sectors.Select(PositionOutliers.Without)];
        var first = surveys[0];
        Bin[] bins = [.. surveys.SelectMany((survey, k) => SpatialBinning.Of(survey, mostBins)
            .Select(bin => bin with { Sector = k, Receiver = k == 0 ? bin.Receiver : -1 }))];
        Bin[] absent = [.. surveys.SelectMany((survey, k) => (survey.Absences?.Binned(survey, Tuning.AbsenceCells) ?? [])
            .Select(bin => bin with { Sector = k }))];

        // A named transmitter's readings are decoded packets, and none of them is noise.
        bool floorsKnown = first.Receivers.Any(receiver => receiver.FloorDbm is not null);
        var floor = floorsKnown || bins.Length == 0 || first.Absences is not null ? null : NoiseFloor.Detect([.. bins.Select(bin => bin.LevelDbm).Order()]);
        Bin Censor(Bin bin)
        {
            var own = bin.Receiver >= 0 && first.Receivers[bin.Receiver] is { FloorDbm: { } level } receiver
                ? new NoiseFloor(level, receiver.FloorSigmaDb ?? 0)
                : floor;
            var (signalDbm, atMost) = own?.Signal(bin.LevelDbm) ?? (bin.LevelDbm, false);
            return bin with { LevelDbm = signalDbm, Kind = atMost ? BinKind.Censored : BinKind.Heard };
        }

        return new Observations(first, [.. bins.Select(Censor), .. absent], floor);
    }

    public float[] Floats(Func<Bin, double> value) => Array.ConvertAll(Bins, bin => (float)value(bin));

    public Receiver? ReceiverOf(Bin bin) => bin.Receiver >= 0 ? Survey.Receivers[bin.Receiver] : null;

    /// <summary>From the log's typical range, or else from the distance at which a usual transmitter gives the strongest level.</summary>
    private static double LeastReach(Survey survey, int places)
    {
        double spareDb = survey is { Channel.Calibrated: true, Count: > 0 }
            ? Tuning.UsualPowerDbm - Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz) - survey.RssDbm.Max()
            : Tuning.UnknownLossDb;
        double rangeM = survey.Absences is { RangeM: > 0 } log ? log.RangeM : Math.Pow(10, Math.Clamp(spareDb, 0, 120) / 30);
        return survey.Channel.Transmitter is null ? 0.5 : Math.Max(0.5, rangeM / places);
    }

    private static IEnumerable<Bin> Pad(Bin[] bins) =>
        Enumerable.Range(0, Simd.Padded(bins.Length)).Select(i => i < bins.Length ? bins[i] : bins[^1] with { Count = 0 });

    /// <summary>Each bin is the farthest from those before it, the order in which Vecchia's approximation is best (Guinness, 2018).</summary>
    private static Bin[] MaximinOrder(Bin[] bins)
    {
        var gaps = new double[bins.Length];
        Array.Fill(gaps, double.MaxValue);
        for (int i = 0; i < bins.Length - 1; i++)
        {
            int next = i + 1;
            for (int j = i + 1; j < bins.Length; j++)
            {
                double gap = bins[j].Position.DistanceTo(bins[i].Position);
                gaps[j] = gap < gaps[j] ? gap : gaps[j];
                next = gaps[j] > gaps[next] ? j : next;
            }

            (bins[i + 1], bins[next]) = (bins[next], bins[i + 1]);
            (gaps[i + 1], gaps[next]) = (gaps[next], gaps[i + 1]);
        }

        return bins;
    }
}
