using Spectrum3D.Engine.Propagation;

namespace Spectrum3D.Engine.Estimation;

/// <summary>The figures of an <see cref="AutoModel"/> that an operator reads.</summary>
/// <param name="NoiseFloorDbm">The receivers' floor, or else the background, if the readings show one.</param>
internal sealed record ModelSummary(double A, double B, double SigmaDb, double? NoiseFloorDbm)
{
    public static ModelSummary Read(ModelState state)
    {
        double[] Get(string name, int least) =>
            state.Parameters.TryGetValue(name, out double[]? values) && values.Length >= least && Array.TrueForAll(values, double.IsFinite)
                ? values
                : throw FittedDraws.Damaged(name);

        return new(Get(nameof(A), 1)[0], Get(nameof(B), 1)[0], Get(nameof(SigmaDb), 1)[0], Get(nameof(NoiseFloorDbm), 0) is [var level] ? level : null);
    }

    public void Write(Dictionary<string, double[]> stored)
    {
        stored[nameof(A)] = [A];
        stored[nameof(B)] = [B];
        stored[nameof(SigmaDb)] = [SigmaDb];
        stored[nameof(NoiseFloorDbm)] = NoiseFloorDbm is { } level ? [level] : [];
    }
}
