using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Propagation;

/// <summary>A model as plain data, for files and remoting.</summary>
/// <param name="Method">Auto, Slpm or Fspm.</param>
/// <param name="Parameters">The method's fitted numbers by name. Stored files hold these names, so they never change meaning.</param>
/// <param name="Warnings">What the survey could not answer.</param>
internal sealed record ModelState(
    string Method,
    Survey Survey,
    IReadOnlyList<Source> Sources,
    Site Site,
    IReadOnlyDictionary<string, double[]> Parameters,
    IReadOnlyList<string> Warnings);
