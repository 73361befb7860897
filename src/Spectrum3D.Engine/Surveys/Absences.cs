using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Surveys;

/// <summary>What the rest of a log says of one transmitter.</summary>
/// <param name="Scans">The places around it where it was not heard, each with the weakest level that was.</param>
/// <param name="RangeM">How far the log's transmitters are typically heard; 0 if each was heard in one place.</param>
internal sealed record Absences(Bin[] Scans, double RangeM)
{
    /// <summary>
    /// The scans in cells that double in size with their distance from the strongest reading. A cell in which the transmitter was heard
    /// about as often as not is left out: its readings speak for it.
    /// </summary>
    public Bin[] Binned(Survey survey, double cellsPerRing)
    {
        var centre = survey.StrongestPlace();
        double leastM = Math.Max(RangeM * Tuning.InnerRingShare, 1);
        (int Ring, int Sector, int Storey) Cell(Point3 place)
        {
            double ring = Math.Log(1 + (place.HorizontalDistanceTo(centre) / leastM)) * cellsPerRing / (2 * Math.PI);
            double sector = Math.Atan2(place.X - centre.X, place.Y - centre.Y) * cellsPerRing / (2 * Math.PI);
            return ((int)ring, (int)Math.Floor(sector), (int)Math.Floor((place.Z - centre.Z) / Math.Max(leastM / 4, Tuning.LayeredFromM) + 0.5));
        }

        var heard = Enumerable.Range(0, survey.Count).Select(survey.Position).Distinct().ToLookup(Cell);
        return [.. Scans.GroupBy(scan => Cell(scan.Position))
            .Where(cell => cell.Count() > Tuning.AbsenceOdds * heard[cell.Key].Count())
            .Select(cell => Summarise([.. cell]))];
    }

    private static Bin Summarise(Bin[] scans)
    {
        var position = new Point3(scans.Average(scan => scan.Position.X), scans.Average(scan => scan.Position.Y), scans.Average(scan => scan.Position.Z));
        return new Bin(position, Quantile.Of(scans.Select(scan => scan.LevelDbm), Tuning.AbsenceQuantile), scans.Length, -1, BinKind.Absent);
    }
}
