using Spectrum3D.Engine.Propagation;

namespace Spectrum3D.Engine.Estimation;

/// <summary>The figures of an <see cref="AutoModel"/> that an operator reads.</summary>
/// <param name="NoiseFloorDbm">The receivers' floor, or else the background, if the readings show one.</param>
internal sealed record ModelSummary(double A, double B, double SigmaDb, double? NoiseFloorDbm)
{
    public static ModelSummary Read(ModelState state)
    {
        double First(string name) => state.Parameters.Finite(name) is [var value, ..] ? value : throw FittedDraws.Damaged(name);
        return new(First(nameof(A)), First(nameof(B)), First(nameof(SigmaDb)), state.Parameters.Finite(nameof(NoiseFloorDbm)) is [var level] ? level : null);
    }

    public void Write(Dictionary<string, double[]> stored)
    {
        stored[nameof(A)] = [A];
        stored[nameof(B)] = [B];
        stored[nameof(SigmaDb)] = [SigmaDb];
        stored[nameof(NoiseFloorDbm)] = NoiseFloorDbm is { } level ? [level] : [];
    }
}
