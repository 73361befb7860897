namespace Spectrum3D.Engine.Estimation;

/// <summary>How sure one source is.</summary>
internal sealed record Certainty(double ErrorRadiusM, double HeightSigmaM, double PowerSigmaDb, double Confidence);

/// <summary>The hypothesis to report, and how sure each of its sources is.</summary>
internal sealed record Estimate(Hypothesis Hypothesis, Certainty[] Certainties);
