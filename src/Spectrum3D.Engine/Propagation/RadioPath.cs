namespace Spectrum3D.Engine.Propagation;

/// <summary>What ITU-R P.1812's diffraction needs to know of a path, besides its profile and its antennas' heights.</summary>
internal readonly record struct RadioPath(double LengthM, double FrequencyMHz)
{
    /// <summary>Four thirds of the true radius, as the standard atmosphere bends rays.</summary>
    public const double StandardEarthRadiusM = 6_371_000.0 * 4 / 3;

    public double EarthRadiusM { get; init; } = StandardEarthRadiusM;

    /// <summary>Mobile radio is polarised vertically, which is the default.</summary>
    public bool IsHorizontallyPolarised { get; init; }

    /// <summary>With the Recommendation's rounded speed of light.</summary>
    public double WavelengthM => 299.8 / FrequencyMHz;

    /// <summary>At a share t of the way, the Earth rises this times t (1 - t) above the chord between the path's ends.</summary>
    public double BulgeM => LengthM * LengthM / (2 * EarthRadiusM);
}
