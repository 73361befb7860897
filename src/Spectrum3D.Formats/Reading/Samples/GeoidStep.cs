using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>
/// Turns heights above the ellipsoid into heights above sea level. A GeoJSON's wait for one that is near zero, and so above ground.
/// </summary>
internal sealed class GeoidStep(ImportOptions options, TableTraits traits, Work work, ReadingStep next)
    : HoldingStep(next, work.Cancellation)
{
    private bool nearGround;
    private string? warning;

    protected override string Question => "a height near zero, to show that they are above ground, which -AltitudeReference would say";

    private bool GeoJsonInDoubt => options is { Datum: Datum.Unstated, GroundElevationM: null } && !nearGround;

    public override void Add(ref Reading reading)
    {
        nearGround |= options.GroundElevationM is null && Math.Abs(reading.HeightM) <= HeightStep.NearGroundM;
        if (GeoJsonInDoubt && (Held > 0 || (reading.Datum == Datum.GeoJson && !double.IsNaN(reading.HeightM))))
        {
            Hold(ref reading);
        }
        else
        {
            Pass(ref reading);
        }
    }

    public override void Finish()
    {
        base.Finish();
        if (warning is not null)
        {
            work.Warn(warning);
        }
    }

    protected override bool Settle(ref Reading reading)
    {
        var stated = reading.Datum;
        bool ellipsoidal = options.Datum == Datum.Ellipsoid
            || (options.Datum == Datum.Unstated && (stated == Datum.Ellipsoid || (stated == Datum.GeoJson && !nearGround)));
        reading.Datum = ellipsoidal || stated == Datum.Ellipsoid ? Datum.SeaLevel : stated == Datum.GeoJson ? Datum.BareAltitude : stated;
        if (double.IsNaN(reading.HeightM))
        {
            return true;
        }

        if (ellipsoidal && (options.GeoidHeightM is not null || !double.IsNaN(reading.Latitude)))
        {
            reading.HeightM -= options.GeoidHeightM ?? Geoid.UndulationM(reading.Latitude, reading.Longitude);
            reading.Surface = Surface.Ellipsoid;
            warning ??= stated == Datum.GeoJson && options.Datum == Datum.Unstated
                ? "Its points' third coordinates were read as heights above the ellipsoid, as GeoJSON defines them. "
                    + "If they are not, give -AltitudeReference Ground or SeaLevel."
                : null;
        }
        else if (ellipsoidal && (options.GroundElevationM is not null || options.Terrain is not null))
        {
            warning ??= "Its heights are above the ellipsoid, and it has no latitudes by which to bring them to sea level. "
                + "Give -GeoidHeightM.";
        }
        else if (traits.IsPhoneLog && options is { Datum: Datum.SeaLevel, GroundElevationM: not null } && !double.IsNaN(reading.Latitude))
        {
            warning ??= "If an Android phone logged it, its altitudes are above the ellipsoid, and differ here by "
                + $"{Wording.Number(Math.Round(Geoid.UndulationM(reading.Latitude, reading.Longitude)))} m from sea level. "
                + "Then give -AltitudeReference Ellipsoid.";
        }

        return true;
    }
}
