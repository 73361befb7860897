using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Samples;

namespace Spectrum3D;

/// <summary>Learns a building's storeys from the floors and heights of its samples, which is all that a saved sample keeps of them.</summary>
internal sealed class FloorHeights
{
    /// <summary>Floors that are nearer together than this contradict their heights.</summary>
    private const double LeastStoreyM = 1;

    private readonly Dictionary<int, (double SumM, int Count)> floors = [];
    private bool warned;

    public void Add(RssSample sample)
    {
        if (sample is { Labels.Floor: { } floor, Altitude: { } heightM })
        {
            var (sumM, count) = floors.GetValueOrDefault(floor);
            floors[floor] = (sumM + heightM, count + 1);
        }
    }

    /// <summary>Null if no sample has both, or the heights do not rise with the floors.</summary>
    public Storeys? Fit(Action<string> warn)
    {
        var levels = floors.Select(pair => (Floor: pair.Key, HeightM: pair.Value.SumM / pair.Value.Count)).OrderBy(level => level.Floor).ToList();
        if (levels.Count == 0)
        {
            return null;
        }

        if (levels.Zip(levels.Skip(1)).Any(pair => pair.Second.HeightM - pair.First.HeightM < LeastStoreyM))
        {
            if (!warned)
            {
                warn("The samples' heights do not rise with their floors, so the floors were not used. Import all floors in one command, with -FloorHeight.");
            }

            warned = true;
            return null;
        }

        var (low, high) = (levels[0], levels[^1]);
        double storeyM = levels.Count == 1 ? FloorStep.UsualFloorHeightM : Math.Round((high.HeightM - low.HeightM) / (high.Floor - low.Floor), 6);
        return new Storeys(storeyM, low.Floor - (int)Math.Floor((low.HeightM / storeyM) + 1e-6));
    }
}
