namespace Spectrum3D.Engine.Propagation;

/// <summary>Diffraction by a smooth Earth of land: ITU-R P.1812, sections 4.3.2 and 4.3.3.</summary>
internal static class SphericalEarth
{
    private const double LandPermittivity = 22;
    private const double LandConductivitySPerM = 0.003;

    /// <summary>Equations 22 to 27. The antennas' heights are above the smooth surface, and positive.</summary>
    public static double LossDb(in RadioPath path, double fromHeightM, double toHeightM)
    {
        // The radius of the Earth on which the antennas would just see each other.
        double roots = Math.Sqrt(fromHeightM) + Math.Sqrt(toHeightM);
        double grazingRadiusM = path.LengthM * path.LengthM / (2 * roots * roots);
        if (grazingRadiusM >= path.EarthRadiusM)
        {
            return FirstTermDb(path, path.EarthRadiusM, fromHeightM, toHeightM);
        }

        // The ray passes nearest to the ground at the point of reflection, a root of a cubic.
        double c = (fromHeightM - toHeightM) / (fromHeightM + toHeightM);
        double m = path.BulgeM / (2 * (fromHeightM + toHeightM));
        double scale = Math.Sqrt(3 * m / (m + 1));
        double b = 2 / scale * Math.Sin(Math.Asin(Math.Clamp(1.5 * c * scale / (m + 1), -1, 1)) / 3);
        double before = (1 + b) / 2, after = 1 - before;
        double clearanceM = (fromHeightM * after) + (toHeightM * before) - (path.BulgeM * before * after);
        double neededM = 0.552 * Math.Sqrt(before * after * path.LengthM * path.WavelengthM);
        return clearanceM < neededM ? (1 - (clearanceM / neededM)) * Math.Max(0, FirstTermDb(path, grazingRadiusM, fromHeightM, toHeightM)) : 0;
    }

    /// <summary>The first term of the residue series, equations 29 to 36, which are written in km and GHz.</summary>
    private static double FirstTermDb(in RadioPath path, double radiusM, double fromHeightM, double toHeightM)
    {
        double frequencyGHz = path.FrequencyMHz / 1000, radiusKm = radiusM / 1000;
        double root = Math.Cbrt(radiusKm * frequencyGHz);
        double conduction = 18 * LandConductivitySPerM / frequencyGHz;
        double admittance = 0.036 / (root * Math.Sqrt(Modulus(LandPermittivity - 1, conduction)));
        admittance *= path.IsHorizontallyPolarised ? 1 : Modulus(LandPermittivity, conduction);

        double k2 = admittance * admittance;
        double beta = (1 + (1.6 * k2) + (0.67 * k2 * k2)) / (1 + (4.5 * k2) + (1.53 * k2 * k2));
        double distance = 21.88 * beta * root / radiusKm * (path.LengthM / 1000);
        double perMetre = 0.9575 * beta * beta * frequencyGHz / root;
        double leastGainDb = 2 + (20 * Math.Log10(admittance));
        double fromGainDb = Math.Max(HeightGainDb(perMetre * fromHeightM), leastGainDb);
        double toGainDb = Math.Max(HeightGainDb(perMetre * toHeightM), leastGainDb);
        return -DistanceTermDb(distance) - fromGainDb - toGainDb;
    }

    private static double Modulus(double real, double imaginary) => Math.Sqrt((real * real) + (imaginary * imaginary));

    /// <summary>F(X), equation 33.</summary>
    private static double DistanceTermDb(double x) =>
        x >= 1.6 ? 11 + (10 * Math.Log10(x)) - (17.6 * x) : (-20 * Math.Log10(x)) - (5.6488 * Math.Pow(x, 1.425));

    /// <summary>G(Y), equation 34, of B = βY.</summary>
    private static double HeightGainDb(double b) =>
        b > 2 ? (17.6 * Math.Sqrt(b - 1.1)) - (5 * Math.Log10(b - 1.1)) - 8 : 20 * Math.Log10(b + (0.1 * b * b * b));
}
