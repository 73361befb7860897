using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Stages;

namespace Spectrum3D.Hosting;

/// <summary>A command whose work draws random numbers and runs on many threads.</summary>
public abstract class ComputingCmdlet : SpectrumCmdlet
{
    private protected ComputingCmdlet()
    {
    }

    [Parameter]
    public int Seed { get; set; } = Work.DefaultSeed;

    [Parameter]
    [ValidateRange(1, 4096)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    private protected override Work Settings => new() { Seed = Seed, Threads = ThrottleLimit };

    /// <summary>Reads a parameter that takes sources, rows, hashtables or the paths of tables.</summary>
    private protected List<GivenSource> ReadSources(IEnumerable<PSObject> argument)
    {
        var places = new PlaceReader();
        var sources = new List<GivenSource>();
        foreach (var item in argument.SelectMany(Items))
        {
            if (item.BaseObject is string or FileInfo or PathInfo)
            {
                var files = ResolveFiles((item.BaseObject as FileInfo)?.FullName ?? item.ToString());
                sources.AddRange(Run(work => files.SelectMany(file => PlaceFile.Read(file, work)).ToList()).Select(place => new GivenSource(place)));
            }
            else
            {
                sources.Add(new GivenSource(places.Read(item), item));
            }
        }

        return sources;
    }
}
