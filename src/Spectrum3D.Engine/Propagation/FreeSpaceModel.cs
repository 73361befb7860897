using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Propagation;

/// <summary>The paper's FSPM: equation 1, which is equation 25 with A = 2 and B = 0. Only σ is learned.</summary>
internal sealed class FreeSpaceModel(ModelState state) : FormulaModel(state)
{
    public const string Method = "Fspm";

    public static PropagationModel Train(Survey survey, IReadOnlyList<Source> sources, Work work) =>
        new FreeSpaceModel(StateOf(Method, survey, sources, FreeSpaceExponent, 0, [], work));
}
