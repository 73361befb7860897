using System.Management.Automation;
using Spectrum3D.Engine;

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
}
