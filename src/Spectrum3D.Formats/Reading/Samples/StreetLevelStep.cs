using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>
/// Puts the readings of a drive or a walk at street level, since their GPS altitudes tell of the hills and not of the antenna.
/// </summary>
internal sealed class StreetLevelStep(ImportOptions options, TableTraits traits, Work work, ReadingStep next)
    : HoldingStep(next, work.Cancellation)
{
    /// <summary>A phone in the hand, or an antenna on a car's roof.</summary>
    public const double HeightM = 1.5;

    /// <summary>A longer log is judged by so many readings, so that it can stream.</summary>
    private const int MostJudged = 50_000;

    private readonly AltitudeProfile profile = new();
    private bool onGround = options.Datum == Datum.StreetLevel || (traits.IsPhoneLog && options.Datum == Datum.Unstated);
    private bool judged = options.Datum != Datum.Unstated || (options.GroundElevationM is not null && !traits.IsPhoneLog);

    protected override string Question => "enough altitudes to tell a drive from a flight, which -AltitudeReference would say";

    public override void Add(ref Reading reading)
    {
        bool inDoubt = reading.Datum is Datum.BareAltitude or Datum.SeaLevel && !double.IsNaN(reading.Latitude);
        if (!judged && inDoubt)
        {
            profile.Add(reading);
            if (profile.Count == MostJudged)
            {
                Judge();
            }
        }

        if (!judged && inDoubt && !traits.IsLive && !onGround)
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
        if (!judged)
        {
            Judge();
        }

        base.Finish();
    }

    protected override bool Settle(ref Reading reading)
    {
        if (onGround)
        {
            (reading.HeightM, reading.Datum, reading.Surface) = (HeightM, Datum.Ground, Surface.Plain);
        }

        return true;
    }

    private void Judge()
    {
        judged = true;
        if (onGround && (options.GroundElevationM is not null || profile.ShowsFlight()))
        {
            string doubt = options.GroundElevationM is null
                ? "though its altitudes look like a flight's"
                : "so -GroundElevation was not used";
            work.Warn($"Such a log is read at street level, {doubt}. For a flight, "
                + "add -AltitudeReference Ellipsoid if Android logged it, or else SeaLevel.");
        }
        else if (!onGround && profile.FollowsTheGround())
        {
            // A live feed has been passed on by now.
            onGround = !traits.IsLive;
            work.Warn("Its altitudes look like a GPS's on a drive or a walk" + (onGround
                ? $", so the readings were put {Wording.Number(HeightM)} m above ground. Confirm that with -AltitudeReference StreetLevel. For a flight, give Ground or SeaLevel."
                : ", and are then no heights above ground. If it was one, give -AltitudeReference StreetLevel."));
        }
    }
}
