using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping.ResidualKriging;

/// <summary>What a trend says at a set of points.</summary>
/// <param name="LevelDb">The expected reading, relative to the datum.</param>
/// <param name="LogSpread">ln of how widely shadows scatter readings there, in dB.</param>
/// <param name="WallsDb">What obstacles have taken from the level.</param>
/// <param name="Shares">For each source, its part of the power.</param>
/// <param name="Variance">The posterior variance of the level, in dB².</param>
internal sealed record TrendValues(Points Points, float[] LevelDb, float[] LogSpread, float[] WallsDb, float[][] Shares, float[] Variance);

/// <summary>The mean about which residuals are kriged.</summary>
internal interface ITrend
{
    Datum Datum { get; }

    /// <summary>In the datum.</summary>
    Point3[] Sources { get; }

    /// <summary>No reading is lower than this; relative to the datum.</summary>
    float LeastDb { get; }

    TrendValues At(Points points);
}
