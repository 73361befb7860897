using Spectrum3D.Engine;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>Turns floors into heights for a whole import, since each floor may have a file. The ground is floor 1, unless there is a lower one.</summary>
internal sealed class FloorStep(double? floorHeightM, Work work, ReadingStep next) : HoldingStep(next, work.Cancellation)
{
    /// <summary>Between a home's 2.8 m and an office's 4 m.</summary>
    public const double UsualFloorHeightM = 3.5;

    private int groundFloor = 1;
    private bool used;

    protected override string Question => "a floor under 1, which shows how the ground floor is numbered; -FloorHeight 0 keeps the survey flat";

    public override void Add(ref Reading reading)
    {
        used |= reading.FloorGivesHeight;
        groundFloor = reading is { FloorGivesHeight: true, Labels.Floor: < 1 } ? 0 : groundFloor;
        if (used && groundFloor == 1)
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
        if (used && floorHeightM is null)
        {
            work.Warn($"Floors were taken to be {Wording.Number(UsualFloorHeightM)} m apart, with floor {groundFloor} on the ground. "
                + "Give the true height with -FloorHeight, or -FloorHeight 0 for a flat survey.");
        }

        used = false;
        base.Finish();
    }

    protected override bool Settle(ref Reading reading)
    {
        if (reading is { FloorGivesHeight: true, Labels.Floor: { } floor })
        {
            reading.HeightM = ((floor - groundFloor) * (floorHeightM ?? UsualFloorHeightM)) + Storeys.HandHeightM;
        }

        return true;
    }
}
