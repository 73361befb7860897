using static Spectrum3D.Engine.Tune;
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
        static StudentPrior Log(double centre, double width = 0.5) => new(Math.Log(centre), width * T("cw", 1.25), Math.Log(centre) - 5, Math.Log(centre) + 4, Freedom: 6);
        var priors = new StudentPrior[Covariance.Count];
        priors[Covariance.Noise] = Log(Math.Sqrt((spreadDb * spreadDb / T("cnoise", 8)) + residuals.WithinBinDb2));
        priors[Covariance.Fading] = Log(T("cfad", 0.3));
        priors[Covariance.Local] = Log(T("cloc", 0.45));
        priors[Covariance.Range] = Log(extent / T("crng", 18));
        priors[Covariance.HeightRange] = Log(Math.Min(extent / 25, 30));
        priors[Covariance.Radial] = Log(T("crad", 0.75));
        priors[Covariance.Azimuth] = Log(T("caz", 0.18));
        priors[Covariance.Elevation] = Log(0.15);
        priors[Covariance.Depth] = Log(T("cdep", 0.8));
        priors[Covariance.Wide] = Log(spreadDb / T("cwide", 4), 0.35);
        priors[Covariance.WideRange] = Log(extent / T("cwr", 5), 0.35);
        priors[Covariance.Smoothness] = new(T("csm", 0.22), 0.35, 0, 0.98);
        priors[Covariance.BySpread] = new(1, 0.3, 0, 2);
        priors[Covariance.ByLowness] = new(0, 0.5, -3, 3);
        priors[Covariance.ByRoughness] = new(T("crough", 0.5), 0.3, 0, 1.5);
        priors[Covariance.Tilt] = Log(T("ctilt", 0.1), 0.4);
        priors[Covariance.Street] = priors[Covariance.CrossStreet] = Log(T("cst", 0.25));
        priors[Covariance.StreetLength] = Log(extent / 6, 0.35);
        priors[Covariance.StreetWidth] = Log(Math.Min(extent / 30, 15), 0.35);
        priors[Covariance.StreetAngle] = new(streetAngle, 0.1);
        priors[Covariance.ByWalls] = new(0, 0.7, -2, 3);
        priors[Covariance.WallRange] = Log(15, 0.6);
        return priors;
    }
}
