using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>A survey made ready for fitting: one signal level for each spot, with floors taken out.</summary>
internal sealed class SurveySummary
{
    /// <summary>Spots across the survey. More resolve sharper peaks; fewer leave less dependence between readings along a track.</summary>
    private const double SpotsAcross = 100;

    private const double WidestSpotM = 25;

    /// <summary>How much longer a track's spots are.</summary>
    private const double TrackStretch = 2.5;

    /// <summary>What a vehicle's attitude and a transmitter's drift add along a track looks like structure in space, so a track's evidence is divided by this.</summary>
    private const double TrackDependence = 2;

    /// <summary>A receiver needs this many spots before its own offset is fitted; with fewer, its offset is part of the shadowing.</summary>
    private const int SpotsForOffset = 10;

    /// <summary>The most that nine in ten readings of plain noise span.</summary>
    private const double NoiseSpanDb = 8;

    private const int MostOffsets = 32;

    private readonly double[] levels;
    private readonly bool[] atMost;
    private readonly bool isTrack;

    public SurveySummary(Survey survey)
    {
        if (survey.Count == 0)
        {
            throw new SpectrumException("NoLevels", "This method needs signal levels, and the survey has only bearings.");
        }

        (Whole, Survey) = (survey, Strays.Without(survey));
        survey = Survey;
        var size = survey.Bounds.Size;
        double extent = Math.Max(Math.Max(size.X, size.Y), Math.Max(size.Z, 1));
        (Spots, isTrack) = Group(survey, Math.Min(extent / SpotsAcross, WidestSpotM));
        (levels, atMost) = (new double[Spots.Count], new bool[Spots.Count]);
        var buffer = new double[survey.Count];
        for (int spot = 0; spot < Spots.Count; spot++)
        {
            var rows = Spots[spot];
            for (int i = 0; i < rows.Length; i++)
            {
                buffer[i] = survey.RssDbm[rows[i]];
            }

            levels[spot] = LocalMean(buffer.AsSpan(0, rows.Length));
        }

        double[] sorted = [.. levels];
        Array.Sort(sorted);
        CouldBeNoise = Quantile.OfSorted(sorted, 0.95) - Quantile.OfSorted(sorted, 0.05) < NoiseSpanDb;
        Floor = survey.Receivers.Any(receiver => receiver.FloorDbm is not null) ? null : NoiseFloor.Detect(sorted);
        for (int spot = 0; spot < Spots.Count; spot++)
        {
            var floor = ReceiverAt(spot) is { FloorDbm: { } level } receiver ? new NoiseFloor(level, receiver.FloorSigmaDb ?? 0) : Floor;
            (levels[spot], atMost[spot]) = floor?.Signal(levels[spot]) ?? (levels[spot], false);
        }

        OffsetSlots = AssignOffsets();
        double height = Math.Exp(Spots.Z.Average(z => Math.Log(Math.Max(z, 1))));
        Datum = new Datum(survey.Bounds.Centre.X, survey.Bounds.Centre.Y, levels.Average(), extent, height);
    }

    public Survey Whole { get; }

    /// <summary>Without its strays, one of which would set every scale.</summary>
    public Survey Survey { get; }

    public Spots Spots { get; }

    public Datum Datum { get; }

    /// <summary>Whether the spots are too few to show the shape of the shadowing or of the antennas.</summary>
    public bool IsSparse => Spots.Count < Prior.SpotsForShape;

    /// <summary>Whether the readings vary so little that the receivers alone could account for it. More structure than that needs a source.</summary>
    public bool CouldBeNoise { get; }

    /// <summary>The floor that the readings themselves show.</summary>
    public NoiseFloor? Floor { get; }

    /// <summary>The floor that a map shows: the readings' own, or that of the median calibrated receiver.</summary>
    public NoiseFloor? MapFloor => Survey.Receivers.Where(receiver => receiver.FloorDbm is not null).OrderBy(receiver => receiver.FloorDbm).ToArray() is [_, ..] floored
        ? new NoiseFloor(floored[floored.Length / 2].FloorDbm!.Value, floored[floored.Length / 2].FloorSigmaDb ?? 0)
        : Floor;

    /// <summary>For each receiver, which fitted offset is its own, or -1.</summary>
    public int[] OffsetSlots { get; }

    public int OffsetCount => OffsetSlots.Count(slot => slot >= 0);

    public Receiver? ReceiverAt(int spot) => ReceiverIndexAt(spot) is >= 0 and var index ? Survey.Receivers[index] : null;

    /// <summary>
    /// At most <paramref name="most"/> spots, drawn at random but favouring those near <paramref name="foci"/>, where readings say most about a position.
    /// The draw looks at places only, never at levels, so it biases nothing.
    /// </summary>
    public Readings Draw(int most, IReadOnlyList<Point3> foci, int seed)
    {
        var random = new SeededRandom(seed, 0);
        var keys = new double[Spots.Count];
        var spots = new int[Spots.Count];
        double reach = Datum.ExtentM * Datum.ExtentM / 100;
        for (int spot = 0; spot < keys.Length; spot++)
        {
            double weight = 1;
            for (int k = 0; k < foci.Count && keys.Length > most; k++)
            {
                double distance = foci[k].DistanceTo(new Point3(Spots.X[spot] - Datum.X, Spots.Y[spot] - Datum.Y, Spots.Z[spot]));
                weight += 4 * reach / ((distance * distance) + 1);
            }

            (keys[spot], spots[spot]) = (random.Uniform() / weight, spot);
        }

        Array.Sort(keys, spots);
        int[] chosen = [.. spots.Take(most).OrderBy(spot => atMost[spot])];
        double[] Pick(double[] column) => Array.ConvertAll(chosen, spot => column[spot]);
        var points = new Points(Datum, Pick(Spots.X), Pick(Spots.Y), Pick(Spots.Z));
        var readings = new Readings(points, chosen.Count(spot => !atMost[spot])) { Dependence = isTrack ? TrackDependence : 1 };
        double typicalSigma = Survey.Receivers.Average(receiver => receiver.SigmaDb) ?? 1;
        for (int i = 0; i < chosen.Length; i++)
        {
            int spot = chosen[i];
            readings.LevelDb[i] = (float)(levels[spot] - Datum.LevelDbm);
            readings.Precision[i] = (float)(typicalSigma / (ReceiverAt(spot)?.SigmaDb ?? typicalSigma));
            readings.ShadowMaps[i] = ReceiverAt(spot)?.ShadowMap is { } map && map.HoldsAt(Datum.FromLocal(points[i]), Survey.Channel) ? map : null;
            readings.OffsetSlot[i] = ReceiverIndexAt(spot) is >= 0 and var index ? OffsetSlots[index] : -1;
        }

        return readings;
    }

    /// <summary>Readings along a track share their fading and the vehicle's attitude for many metres, so a track gets longer spots.</summary>
    private static (Spots Spots, bool IsTrack) Group(Survey survey, double sideM)
    {
        var fine = new Spots(survey, sideM, byReceiver: true);
        if (survey.Count < 3 * fine.Count)
        {
            return (fine, false);
        }

        var coarse = new Spots(survey, TrackStretch * sideM, byReceiver: true);

        // The number of spots falls in step with their side along a line, and with its square over an area.
        return fine.Count < Math.Pow(TrackStretch, 1.5) * coarse.Count && coarse.Count >= Prior.SpotsForShape ? (coarse, true) : (fine, false);
    }

    /// <summary>The mean power, which fades and dropouts hardly lower, with the highest readings held back in case they are spikes.</summary>
    private static double LocalMean(Span<double> levels)
    {
        levels.Sort();
        if (levels.Length < 4)
        {
            return Quantile.OfSorted(levels, 0.5);
        }

        double cap = levels[(int)(0.9 * (levels.Length - 1))], sum = 0;
        foreach (double level in levels)
        {
            sum += Math.Exp(Decibel.ToLog * Math.Min(level - cap, 0));
        }

        return cap + (Decibel.FromLog * Math.Log(sum / levels.Length));
    }

    private int ReceiverIndexAt(int spot) => Survey.ReceiverIndex?[Spots[spot][0]] ?? -1;

    private int[] AssignOffsets()
    {
        var counts = new int[Survey.Receivers.Count];
        for (int spot = 0; spot < Spots.Count; spot++)
        {
            if (ReceiverIndexAt(spot) is >= 0 and var index)
            {
                counts[index]++;
            }
        }

        // Beside calibrated receivers, an uncalibrated one has an unknown offset however few its readings.
        bool anyCalibrated = Survey.Receivers.Any(receiver => receiver.Calibrated);
        int[] fitted = [.. Enumerable.Range(0, counts.Length)
            .Where(r => !Survey.Receivers[r].Calibrated && counts[r] >= (anyCalibrated ? 1 : SpotsForOffset))
            .OrderByDescending(r => counts[r]).Take(MostOffsets)];
        return [.. Enumerable.Range(0, counts.Length).Select(r => anyCalibrated || fitted.Length > 1 ? Array.IndexOf(fitted, r) : -1)];
    }
}
