using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading;

/// <summary>Puts the readings of a drive or a walk at street level, since their GPS altitudes tell of the hills and not of the antenna.</summary>
/// <param name="mayHold">False for a live feed, which is passed on as it comes and judged afterwards.</param>
internal sealed class StreetLevelStep(ImportOptions options, bool mayHold, Work work, ReadingStep next) : HoldingStep(next, work.Cancellation)
{
    /// <summary>A phone in the hand, or an antenna on a car's roof.</summary>
    public const double HeightM = 1.5;

    /// <summary>A longer log is judged by so many readings, so that it can stream.</summary>
    private const int MostJudged = 50_000;

    private readonly AltitudeProfile profile = new();
    private bool onGround = options.Datum == Datum.StreetLevel;
    private bool judged = options.Datum != Datum.Unstated || options.GroundElevationM is not null;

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

        if (!judged && inDoubt && mayHold)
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
            (reading.HeightM, reading.Datum) = (HeightM, Datum.Ground);
        }

        return true;
    }

    private void Judge()
    {
        judged = true;
        if (profile.FollowsTheGround())
        {
            onGround = mayHold;
            work.Warn("Its altitudes look like a GPS's on a drive or a walk" + (mayHold
                ? $", so the readings were put {Wording.Number(HeightM)} m above ground. Confirm that with -AltitudeReference StreetLevel. For a flight, give Ground or SeaLevel."
                : ", and are then no heights above ground. If it was one, give -AltitudeReference StreetLevel."));
        }
    }
}
