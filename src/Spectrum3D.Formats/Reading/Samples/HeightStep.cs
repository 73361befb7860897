using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>Turns one file's heights into heights above ground. Readings are held while the lowest height could still change the answer.</summary>
/// <param name="blankIsGround">Whether a reading with no height is kept, on the ground, when others have one.</param>
internal sealed class HeightStep(ImportOptions options, bool blankIsGround, Work work, SkippedRows skipped, ReadingStep next) : HoldingStep(next, work.Cancellation)
{
    /// <summary>Drones fly under this height, so a survey that is wholly above it is measured from the sea.</summary>
    public const double HighestAboveGroundM = 200;

    /// <summary>A survey that comes this near to zero has been on the ground that zero stands for.</summary>
    public const double NearGroundM = 10;

    /// <summary>After so many readings with an empty height, the column is taken to be empty.</summary>
    private const int MostBlanksHeld = 10_000;

    private double lowest = double.PositiveInfinity, nearestZero = double.PositiveInfinity, groundM = options.GroundElevationM ?? 0;
    private Datum stated;
    private bool hasHeights, flat;

    protected override string Question => hasHeights ? "the lowest altitude, to take for the ground, which -GroundElevation would give" : "a first height";

    private Datum Datum => options.Datum is Datum.Ground or Datum.SeaLevel ? options.Datum
        : stated is Datum.Ground or Datum.SeaLevel ? stated
        : options.GroundElevationM is not null || lowest > HighestAboveGroundM ? Datum.SeaLevel : Datum.Ground;

    private bool NeedsGround => hasHeights && Datum == Datum.SeaLevel && options.GroundElevationM is null;

    public override void Add(ref Reading reading)
    {
        if (!double.IsNaN(reading.HeightM))
        {
            (hasHeights, stated) = (true, reading.Datum);
            lowest = reading.HeightM < lowest ? reading.HeightM : lowest;
            nearestZero = Math.Abs(reading.HeightM) < nearestZero ? Math.Abs(reading.HeightM) : nearestZero;
        }

        flat |= !hasHeights && (!reading.HasHeightColumn || Held >= MostBlanksHeld);
        if (hasHeights ? NeedsGround : !flat)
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
        if (NeedsGround)
        {
            groundM = lowest;
            string why = options.Datum == Datum.SeaLevel || stated == Datum.SeaLevel
                ? "Its altitudes are above sea level"
                : $"Its altitudes are all over {HighestAboveGroundM} m, so they were taken to be above sea level (-AltitudeReference Ground says otherwise)";
            work.Warn($"{why}. The ground was estimated at the lowest, {Wording.Number(Math.Round(lowest, 1))} m; give the true one with -GroundElevation, or -Terrain.");
        }
        else if (hasHeights && Datum == Datum.Ground && options.Datum == Datum.Unstated && stated == Datum.BareAltitude && nearestZero > NearGroundM)
        {
            work.Warn($"Its altitudes never come within {NearGroundM} m of zero (the lowest is {Wording.Number(Math.Round(lowest, 1))} m), and were taken to be above ground. Confirm that with -AltitudeReference Ground, or give -AltitudeReference SeaLevel and -GroundElevation.");
        }
        else if (hasHeights && Datum == Datum.SeaLevel && lowest < groundM - NearGroundM)
        {
            work.Warn($"Its lowest altitude, {Wording.Number(Math.Round(lowest, 1))} m, is well under the -GroundElevation of {Wording.Number(groundM)} m.");
        }

        base.Finish();
    }

    protected override bool Settle(ref Reading reading)
    {
        if (!double.IsNaN(reading.HeightM))
        {
            reading.HeightM -= Datum == Datum.SeaLevel ? groundM : 0;
        }
        else if (hasHeights && reading.HasHeightColumn && !blankIsGround)
        {
            skipped.Add("no height", reading.Number);
            return false;
        }
        else if (hasHeights && blankIsGround)
        {
            reading.HeightM = 0;
        }

        return true;
    }
}
