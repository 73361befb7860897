using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Writing;
using Spectrum3D.Hosting;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsData.Export, "SpectrumMap", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSpectrumMapCommand : StageCmdlet
{
    private readonly List<(string Path, MapFormat Format)> targets = [];
    private ExportOptions options = new();

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string[] Path { get; set; } = [];

    [Parameter]
    [NumberList]
    [ValidateNotNullOrEmpty]
    public double[]? Height { get; set; }

    [Parameter]
    [NumberList(2)]
    public double[]? Origin { get; set; }

    [Parameter]
    public int? Epsg { get; set; }

    [Parameter]
    public SwitchParameter IncludeUncertainty { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        options = new ExportOptions
        {
            HeightsM = Height,
            Origin = Origin switch
            {
                null => null,
                [>= -90 and <= 90, >= -180 and <= 180] => new GeoPoint(Origin[0], Origin[1]),
                _ => throw new SpectrumException("InvalidOriginArgument", "-Origin takes a latitude from -90 to 90, then a longitude from -180 to 180."),
            },
            Zone = Epsg is { } code ? UtmZone.FromEpsg(code) : null,
            IncludeUncertainty = IncludeUncertainty,
        };
        foreach (string path in Path.SelectMany(SplitList).Distinct())
        {
            Try(path, () => targets.Add((ResolvePath(path), MapFormat.Of(path))));
        }
    }

    private protected override void End()
    {
        if (Inputs.Count == 0)
        {
            WriteError("NoInput", $"Nothing came to export, so '{string.Join("', '", Path)}' was not written. If no source was found, pipe the samples in to map the noise floor.", Path);
            return;
        }

        // A path that is sure to fail does so before the map is computed.
        targets.RemoveAll(target => (target.Format.HoldsSeveral || Inputs.Count == 1) && !Try(target.Path, () => WholeFile.Check(target.Path, Force)));
        if (targets.Count == 0)
        {
            return;
        }

        var (maps, failed) = (new List<LevelMap>(), new List<Channel>());
        ForEachInput(input =>
        {
            if (!RunInput(input, (each, work) => each.ToMap(work), (_, map) => maps.Add(map), labelled: Inputs.Count > 1))
            {
                failed.Add(input.Channel);
            }
        });

        WarnOfIdleOptions(maps);
        foreach (var (path, format) in maps.Count == 0 ? [] : targets)
        {
            foreach (var (file, held) in format.Files(path, maps, failed))
            {
                Try(file, () => Export(file, format, held));
            }
        }
    }

    /// <summary>Under <c>pwsh -File</c>, a list of paths arrives as one string with commas in it.</summary>
    private static string[] SplitList(string path) => path.Split(',') is var parts && Array.TrueForAll(parts, part => MapFormat.Find(part) is not null) ? parts : [path];

    private void WarnOfIdleOptions(List<LevelMap> maps)
    {
        if (IncludeUncertainty && maps.Find(map => map.UncertaintyDb is null) is { } certain)
        {
            WriteWarning($"A map made by {MapNames.Method(certain)} has no uncertainty to include.");
        }

        if (options.Origin is { } given && maps.Exists(map => map.Channel.Origin is { } own && own != given))
        {
            WriteWarning("-Origin places only a map in bare metres, and this one keeps its own. To choose a survey's origin, give it to Import-RssSample.");
        }

        if (Height is not null && maps.Exists(map => !map.Channel.HasHeights))
        {
            WriteWarning("-Height has no effect on a flat map.");
        }
    }

    private void Export(string file, MapFormat format, IReadOnlyList<LevelMap> maps)
    {
        WholeFile.Check(file, Force);
        if (ShouldProcess(file, File.Exists(file) ? "Replace with a map" : "Write a map"))
        {
            Run(work => WholeFile.Write(file, Force, stream => format.Write(stream, maps, options, work), work.Cancellation));
            if (PassThru)
            {
                WriteObject(InvokeProvider.Item.Get([file], force: true, literalPath: true), enumerateCollection: true);
            }
        }
    }
}
