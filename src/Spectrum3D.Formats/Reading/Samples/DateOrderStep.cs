using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>Holds readings dated like 03/04/2024 until a date shows whether the day or the month comes first.</summary>
internal sealed class DateOrderStep(TimeReader times, ReadingStep next, CancellationToken cancellation) : HoldingStep(next, cancellation)
{
    protected override string Question => "a date that shows whether the day or the month comes first, which -DateOrder would say";

    private bool InDoubt => times.Ambiguous is not null && times.First == DatePart.Unknown;

    public override void Add(ref Reading reading)
    {
        if (InDoubt)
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
        if (InDoubt)
        {
            throw TimeReader.AmbiguousDate(times.Ambiguous!);
        }

        base.Finish();
    }

    protected override bool Settle(ref Reading reading)
    {
        reading.UtcTicks = times.First == DatePart.Month ? reading.MonthFirstTicks : reading.UtcTicks;
        return true;
    }
}
