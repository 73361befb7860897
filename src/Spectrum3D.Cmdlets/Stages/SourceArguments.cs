using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Places;
using Spectrum3D.Formats.S3d;
using Spectrum3D.Hosting;

namespace Spectrum3D.Stages;

/// <summary>Reads the parameters of a command that take sources, places or maps, as objects or as paths.</summary>
internal static class SourceArguments
{
    /// <summary>Takes sources, rows, hashtables or the paths of tables. A model, a map or a .s3d stands for its sources.</summary>
    public static List<GivenSource> ReadSources(this SpectrumCmdlet cmdlet, IEnumerable<PSObject> argument) =>
        cmdlet.ReadPlaces(argument.SelectMany(cmdlet.Items).Select(RefuseReadings));

    /// <summary>The same for a parameter that takes any points, samples among them.</summary>
    public static List<GivenSource> ReadPlaces(this SpectrumCmdlet cmdlet, IEnumerable<PSObject> argument)
    {
        var places = new PlaceReader();
        var sources = new List<GivenSource>();
        foreach (var item in cmdlet.WithMapsRead(argument).SelectMany(item => StageInput.OfResult(item)?.ListSources() ?? [item]))
        {
            if (ProviderPaths.In(item) is { } path)
            {
                var files = cmdlet.ResolveFiles(path);
                var listed = cmdlet.Run(work => files.SelectMany(file => PlaceFile.Read(file, work)).ToList());
                sources.AddRange(listed.Select(place => new GivenSource(place)));
            }
            else
            {
                sources.Add(new GivenSource(places.Read(item), item));
            }
        }

        return sources;
    }

    /// <summary>A parameter's items, with the map in place of each path of a .s3d.</summary>
    public static IEnumerable<PSObject> WithMapsRead(this SpectrumCmdlet cmdlet, IEnumerable<PSObject> argument) =>
        argument.SelectMany(cmdlet.Items).SelectMany(item =>
            ProviderPaths.In(item) is { } path && path.EndsWith(".s3d", StringComparison.OrdinalIgnoreCase)
                ? cmdlet.ResolveFiles(path).Select(file => PSObject.AsPSObject(cmdlet.ReadMap(file)))
                : [item]);

    public static SpectrumMap ReadMap(this SpectrumCmdlet cmdlet, string file) => new(cmdlet.Run(work =>
    {
        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        return S3dCodec.ReadMap(stream, file, work.Cancellation);
    }));

    private static PSObject RefuseReadings(PSObject item) => RssSample.Is(item) || Bearing.Is(item)
        ? throw new SpectrumException(
            "InvalidSourceArgument",
            $"{(Bearing.Is(item) ? "Bearings" : "Samples")} were given where sources belong. Pipe them through Find-RadiationSource first.")
        : item;
}
