using System.Management.Automation;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Exports;
using Spectrum3D.Formats.Writing;
using Spectrum3D.Formats.Writing.Exporting;
using Spectrum3D.Hosting;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsData.Export, "SpectrumMap", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSpectrumMapCommand : ExportCmdlet
{
    private const string TwoCommands =
        "Use Export-RadiationSource to see where they all are, or Merge-SpectrumMap before this command for one map of their signal.";

    private List<(string Path, MapFormat Format)> targets = [];

    [Parameter]
    [NumberList]
    [ValidateNotNullOrEmpty]
    public double[]? Height { get; set; }

    [Parameter]
    public SwitchParameter IncludeUncertainty { get; set; }

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double? Opacity { get; set; }

    [Parameter]
    [ValidateRange(-300.0, 300.0)]
    public double? Contour { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        Options = Options with
        {
            HeightsM = Height,
            IncludeUncertainty = IncludeUncertainty,
            Opacity = Opacity,
            ContourDbm = Contour,
        };
        targets = Targets(MapFormat.Of);
    }

    private protected override void End()
    {
        if (Inputs.Count == 0)
        {
            string paths = string.Join("', '", Path);
            WriteError(
                "NoInput",
                $"Nothing came to export, so '{paths}' was not written. If no source was found, "
                + "pipe the samples in to map the noise floor.",
                Path);
            return;
        }

        int transmitters = Inputs.Any(input => input.Map is not null) ? 0
            : Inputs.Select(input => input.Channel.Transmitter).OfType<string>().Distinct().Count();
        bool AsSources(MapFormat format) => transmitters > format.MostTransmitters;

        // A path that is sure to fail does so before the map is computed.
        targets.RemoveAll(target => (target.Format.HoldsSeveral || AsSources(target.Format) || Inputs.Count == 1)
            && !Try(target.Path, () => WholeFile.Check(target.Path, Force)));
        List<string> overviews = [.. targets.Where(target => AsSources(target.Format)).Select(target => target.Path)];
        if (transmitters > Overview.FewSources && targets.Count > 0)
        {
            string names = string.Join("', '", overviews.Select(System.IO.Path.GetFileName));
            string outcome = overviews.Count > 0 ? $"so '{names}' shows where they are, and no maps" : "and each gets a file";
            WriteWarning($"The log names {transmitters} transmitters, {outcome}. {TwoCommands}");
        }

        ExportSources(overviews);
        ExportMaps(targets.FindAll(target => !AsSources(target.Format)));
    }

    private void ExportSources(List<string> paths)
    {
        if (paths.Count > 0 && FindSources() is { } overview)
        {
            paths.ForEach(path =>
                Export(path, "sources", (stream, work) => SourceFormat.Of(path).Write(stream, overview, Options, work)));
        }
    }

    private void ExportMaps(List<(string Path, MapFormat Format)> wanted)
    {
        if (wanted.Count == 0)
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
        foreach (var (path, format) in maps.Count == 0 ? [] : wanted)
        {
            foreach (var (file, held) in format.Files(path, maps, failed))
            {
                Export(file, "a map", (stream, work) => format.Write(stream, held, Options, work));
            }
        }
    }

    private void WarnOfIdleOptions(List<LevelMap> maps)
    {
        if (IncludeUncertainty && maps.Find(map => map.UncertaintyDb is null) is { } certain)
        {
            WriteWarning($"A map made by {MapNames.Method(certain)} has no uncertainty to include.");
        }

        WarnOfIdleOrigin(maps.Select(map => map.Channel.Origin));
        if (Height is not null && maps.Exists(map => !map.Channel.HasHeights))
        {
            WriteWarning("-Height has no effect on a flat map.");
        }
    }
}
