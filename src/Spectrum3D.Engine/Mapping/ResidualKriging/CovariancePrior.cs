using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Mapping.ResidualKriging;

/// <summary>Where the search for a <see cref="Covariance"/> starts, and what it is drawn back to when bins are few.</summary>
internal static class CovariancePrior
{
    /// <param name="streetAngle">Anticlockwise from east, in radians.</param>
    public static StudentPrior[] For(Residuals residuals, double streetAngle)
    {
        // Sizes other than the noise and the wide part are relative to the formula's own spread, which BySpread puts back.
        double extent = residuals.Values.Points.Datum.ExtentM, spreadDb = Math.Exp(residuals.Values.LogSpread.Take(residuals.Count).Average());
        static StudentPrior Log(double centre, double width = 0.5) => new(Math.Log(centre), 1.25 * width, Math.Log(centre) - 5, Math.Log(centre) + 4, Freedom: 6);
        var priors = new StudentPrior[Covariance.Count];
        priors[Covariance.Noise] = Log(Math.Sqrt((spreadDb * spreadDb / 8) + residuals.WithinBinDb2));
        priors[Covariance.Fading] = Log(0.3);
        priors[Covariance.Local] = Log(0.45);
        priors[Covariance.Range] = Log(extent / 18);
        priors[Covariance.HeightRange] = Log(Math.Min(extent / 25, 30));
        priors[Covariance.Radial] = Log(0.75);
        priors[Covariance.Azimuth] = Log(0.18);
        priors[Covariance.Elevation] = Log(0.15);
        priors[Covariance.Depth] = Log(0.8);
        priors[Covariance.Wide] = Log(spreadDb / 4, 0.35);
        priors[Covariance.WideRange] = Log(extent / 5, 0.35);
        priors[Covariance.Smoothness] = new(0.22, 0.35, 0, 0.98);
        priors[Covariance.BySpread] = new(1, 0.3, 0, 2);
        priors[Covariance.ByLowness] = new(0, 0.5, -3, 3);
        priors[Covariance.ByRoughness] = new(0.5, 0.3, 0, 1.5);
        priors[Covariance.Tilt] = Log(0.1, 0.4);
        priors[Covariance.Street] = priors[Covariance.CrossStreet] = Log(0.25);
        priors[Covariance.StreetLength] = Log(extent / 6, 0.35);
        priors[Covariance.StreetWidth] = Log(Math.Min(extent / 30, 15), 0.35);
        priors[Covariance.StreetAngle] = new(streetAngle, 0.1);
        priors[Covariance.ByWalls] = new(0, 0.7, -2, 3);
        priors[Covariance.WallRange] = Log(15, 0.6);
        return priors;
    }
}
