namespace Spectrum3D.Engine.Estimation;

/// <summary>Where the search for a <see cref="Covariance"/> starts, and what it is drawn back to when spots are few.</summary>
internal static class CovariancePrior
{
    /// <param name="streetAngle">Anticlockwise from east, in radians.</param>
    public static Belief[] For(Residuals residuals, double streetAngle)
    {
        // Sizes other than the noise and the wide part are relative to the formula's own spread, which BySpread puts back.
        double extent = residuals.Values.Points.Datum.ExtentM, spreadDb = Math.Exp(residuals.Values.LogSpread.Take(residuals.Count).Average());
        static Belief Log(double centre, double width = 0.5) => new(Math.Log(centre), width, Math.Log(centre) - 5, Math.Log(centre) + 4, Freedom: 6);
        var beliefs = new Belief[Covariance.Count];
        beliefs[Covariance.Noise] = Log(Math.Sqrt((spreadDb * spreadDb / 8) + residuals.WithinSpotDb2));
        beliefs[Covariance.Fading] = Log(0.3);
        beliefs[Covariance.Local] = Log(0.45);
        beliefs[Covariance.Range] = Log(extent / 15);
        beliefs[Covariance.HeightRange] = Log(Math.Min(extent / 25, 30));
        beliefs[Covariance.Radial] = Log(0.6);
        beliefs[Covariance.Azimuth] = Log(0.15);
        beliefs[Covariance.Elevation] = Log(0.15);
        beliefs[Covariance.Depth] = Log(0.8);
        beliefs[Covariance.Wide] = Log(spreadDb / 4, 0.35);
        beliefs[Covariance.WideRange] = Log(extent / 5, 0.35);
        beliefs[Covariance.Smoothness] = new(0.3, 0.35, 0, 0.98);
        beliefs[Covariance.BySpread] = new(1, 0.3, 0, 2);
        beliefs[Covariance.ByLowness] = new(0, 0.5, -3, 3);
        beliefs[Covariance.ByRoughness] = new(0.5, 0.3, 0, 1.5);
        beliefs[Covariance.Tilt] = Log(0.1, 0.4);
        beliefs[Covariance.Street] = beliefs[Covariance.CrossStreet] = Log(0.25);
        beliefs[Covariance.StreetLength] = Log(extent / 6, 0.35);
        beliefs[Covariance.StreetWidth] = Log(Math.Min(extent / 30, 15), 0.35);
        beliefs[Covariance.StreetAngle] = new(streetAngle, 0.1);
        beliefs[Covariance.ByWalls] = new(0, 0.7, -2, 3);
        beliefs[Covariance.WallRange] = Log(15, 0.6);
        return beliefs;
    }
}
