using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>All that an <see cref="AutoModel"/> has learned, and its stored form.</summary>
/// <param name="OffsetsDb">For each of the survey's receivers.</param>
/// <param name="ErrorRadiiM">For each of the hypothesis's sources.</param>
internal sealed record AutoParameters(Datum Datum, Hypothesis Hypothesis, NoiseFloor? Floor, double ScoreSigma, double[] OffsetsDb, double[] ErrorRadiiM)
{
    public double[] Covariance { get; init; } = [];

    public double SigmaFactor { get; init; }

    public double SigmaDb { get; init; }

    public static AutoParameters Read(ModelState state)
    {
        double[] Get(string name, int? length) =>
            state.Parameters.TryGetValue(name, out double[]? values) && (length ?? values.Length) == values.Length && Array.TrueForAll(values, double.IsFinite)
                ? values
                : throw new SpectrumException("DamagedModel", $"The model's '{name}' is missing or damaged.");

        int count = state.Sources.Count;
        double[] datum = Get("Datum", 5), floor = Get("Floor", null), scales = Get("Scales", 3), beams = Get("Beam", count), held = Get("HeldPower", count);
        var h = new Hypothesis(
            [.. Get("Shared", Term.Offset), .. Get("Sources", count * SourceTerm.Count)],
            [.. beams.Select((beam, k) => new SourceTraits { Beam = beam != 0, FixedPower = held[k] != 0 })]);
        double[] offsets = state.Parameters.ContainsKey("ReceiverOffsetDb") ? Get("ReceiverOffsetDb", state.Survey.Receivers.Count) : new double[state.Survey.Receivers.Count];
        return new(new Datum(datum[0], datum[1], datum[2], datum[3], datum[4]), h, floor is [var level, var sigma] ? new NoiseFloor(level, sigma) : null, scales[0], offsets, Get("ErrorRadiusM", count))
        {
            Covariance = Get("Covariance", Estimation.Covariance.Count),
            SigmaFactor = scales[1],
            SigmaDb = scales[2],
        };
    }

    public Trend Trend(Survey survey, IReadOnlyList<Building> buildings) => new(Hypothesis, Datum, Floor, ScoreSigma, buildings, survey.Channel.FrequencyMHz);

    public Dictionary<string, double[]> Write(bool hasBuildings)
    {
        var h = Hypothesis;
        double noise = Math.Min(Math.Exp(Covariance[Estimation.Covariance.Noise]), SigmaDb);
        var stored = new Dictionary<string, double[]>
        {
            ["Datum"] = [Datum.X, Datum.Y, Datum.LevelDbm, Datum.ExtentM, Datum.HeightM],
            ["Shared"] = h.Values[..Term.Offset],
            ["Sources"] = h.Values[h.SharedCount..],
            ["Beam"] = Array.ConvertAll(h.Traits, traits => traits.Beam ? 1.0 : 0),
            ["HeldPower"] = Array.ConvertAll(h.Traits, traits => traits.FixedPower ? 1.0 : 0),
            ["ErrorRadiusM"] = ErrorRadiiM,
            ["Floor"] = Floor is { } floor ? [floor.LevelDbm, floor.SigmaDb] : [],
            ["Covariance"] = Covariance,
            ["Scales"] = [ScoreSigma, SigmaFactor, SigmaDb],

            // Summaries for those who use the model; they are not read back.
            ["CorrelationRangeM"] = [Math.Exp(Covariance[Estimation.Covariance.Range])],
            ["NoiseSigmaDb"] = [noise],
            ["ShadowSigmaDb"] = [Math.Sqrt((SigmaDb * SigmaDb) - (noise * noise))],
        };
        if (h.SharedCount > Term.Offset)
        {
            stored["ReceiverOffsetDb"] = OffsetsDb;
        }

        if (hasBuildings)
        {
            // A typical shadow: one building, whose edge costs 10 dB more than at grazing.
            stored["BuildingLossDb"] = [h[Term.Wall] + h[Term.Wall + 1] + h[Term.Wall + 2]];
        }

        return stored;
    }
}
