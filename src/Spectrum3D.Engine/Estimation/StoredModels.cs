using Spectrum3D.Engine.Propagation;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Makes a model of any method from its plain data.</summary>
internal static class StoredModels
{
    public static PropagationModel Restore(ModelState state) => state.Method switch
    {
        SelfLearnedModel.Method => new SelfLearnedModel(state),
        FreeSpaceModel.Method => new FreeSpaceModel(state),
        AutoModel.Method => new AutoModel(state),
        _ => throw new SpectrumException("UnknownModel", $"The model's method, '{state.Method}', is not one that this version knows."),
    };
}
