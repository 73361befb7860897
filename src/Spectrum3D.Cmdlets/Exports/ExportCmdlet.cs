using System.Collections;
using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Formats.Writing;
using Spectrum3D.Formats.Writing.BaseMaps;
using Spectrum3D.Formats.Writing.Exporting;
using Spectrum3D.Formats.Writing.Options;
using Spectrum3D.Hosting;
using Spectrum3D.Stages;

namespace Spectrum3D.Exports;

/// <summary>A command that writes files: their paths, the place on Earth, and what lies under a picture.</summary>
public abstract class ExportCmdlet : StageCmdlet
{
    private protected ExportCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string[] Path { get; set; } = [];

    [Parameter]
    [NumberList(2)]
    public double[]? Origin { get; set; }

    [Parameter]
    public int? Epsg { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSObject[]? BaseMap { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSObject[]? ControlPoint { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? TileServer { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected ExportOptions Options { get; set; } = new();

    /// <summary>An override must call this one.</summary>
    private protected override void Begin()
    {
        base.Begin();
        if (ControlPoint is not null && BaseMap is null)
        {
            throw new SpectrumException("BaseMapParameterNeeded", "-ControlPoint places a picture. Name the picture with -BaseMap.");
        }

        Options = new ExportOptions
        {
            Origin = Origin switch
            {
                null => null,
                [>= -90 and <= 90, >= -180 and <= 180] => new GeoPoint(Origin[0], Origin[1]),
                _ => throw new SpectrumException(
                    "InvalidOriginArgument", "-Origin takes a latitude from -90 to 90, then a longitude from -180 to 180."),
            },
            Zone = Epsg is { } code ? UtmZone.FromEpsg(code) : null,
            BaseMap = BaseMap is null ? null : new BaseMap([.. BaseMap.SelectMany(Items).SelectMany(BaseMapFiles)], ControlPoints()),
            TileServer = TileServer is null ? null : Formats.Writing.Options.TileServer.Parse(TileServer),
        };
    }

    /// <summary>The full paths with their formats. One that has neither is an error for itself alone.</summary>
    private protected List<(string Path, T Format)> Targets<T>(Func<string, T> formatOf)
    {
        List<(string Path, T Format)> targets = [];
        foreach (string path in Path.SelectMany(SplitList).Distinct())
        {
            Try(path, () => targets.Add((ResolvePath(path), formatOf(path))));
        }

        bool Writes(string extension) =>
            targets.Exists(target => target.Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
        bool page = Writes(".html") || Writes(".htm");
        if (BaseMap is not null && targets.Count > 0 && !page && !Writes(".png"))
        {
            WriteWarning("-BaseMap is drawn only in a .html or a .png.");
        }

        return targets;
    }

    /// <summary>Searches the inputs that nobody has searched yet. Null if they all fail.</summary>
    private protected Overview? FindSources()
    {
        List<SourceGroup> groups = [];
        void Add(StageInput input, IReadOnlyList<Source> sources) => groups.AddRange(GroupsOf(input with { Sources = sources }));
        ForEachInput(input =>
        {
            // Thousands of finished sources should not each cost a thread.
            if (input.Sources is not null && Building is null && KnownSource is null)
            {
                Add(input, input.Sources);
            }
            else
            {
                RunInput(input, (each, work) => each.ToSources(work), Add, labelled: Inputs.Count > 1);
            }
        });
        WarnOfIdleOrigin(groups.Select(group => group.Channel.Origin));
        return groups.Exists(group => group.Sources.Count > 0 || group.Survey is not null) ? Overview.Of(groups) : null;
    }

    private protected void WarnOfIdleOrigin(IEnumerable<GeoPoint?> origins)
    {
        if (Options.Origin is { } given && origins.Any(own => own is not null && own != given))
        {
            WriteWarning(
                "-Origin places only a map in bare metres, and this one keeps its own. To choose a survey's origin, "
                + "give it to Import-RssSample.");
        }
    }

    /// <param name="what">What the file holds, for -WhatIf.</param>
    private protected void Export(string file, string what, Action<Stream, Work> write) => Try(file, () =>
    {
        WholeFile.Check(file, Force);
        if (ShouldProcess(file, File.Exists(file) ? $"Replace with {what}" : $"Write {what}"))
        {
            Run(work => WholeFile.Write(file, Force, stream => write(stream, work), work.Cancellation));
            if (PassThru)
            {
                WriteObject(InvokeProvider.Item.Get([file], force: true, literalPath: true), enumerateCollection: true);
            }
        }
    });

    /// <summary>Under <c>pwsh -File</c>, a list of paths arrives as one string with commas in it.</summary>
    private static string[] SplitList(string path) =>
        path.Split(',') is var parts && Array.TrueForAll(parts, part => MapFormat.Find(part) is not null) ? parts : [path];

    /// <summary>The sources of a merged map each keep their own part's channel.</summary>
    private static IEnumerable<SourceGroup> GroupsOf(StageInput input) => input.Map is { Merge: not null } map
        ? map.Sources.Select((source, n) => new SourceGroup(map.ChannelOfSource(n), [source], null, []))
            .Append(new SourceGroup(map.Channel, [], map.Readings, input.Buildings))
        : [new SourceGroup(input.Channel, input.Sources ?? [], input.Survey, input.Buildings)];

    private static double Pixel(GivenSource point, string name)
    {
        if (point.Text(name)?.Trim() is { Length: <= 7 } and [>= '1' and <= '9', .., '.' or ',', _, _, _] and var text)
        {
            throw new SpectrumException(
                "InvalidControlPointArgument",
                $"A control point's {name}, '{text}', may be thousands or a fraction. Write a whole number.");
        }

        return point.Number(name) is { } value && double.IsFinite(value) ? value : throw new SpectrumException(
            "InvalidControlPointArgument",
            "A control point needs PixelX and PixelY, counted from the picture's top left, beside its position.");
    }

    private static int FloorNumber(object? value) =>
        LanguagePrimitives.TryConvertTo(value, System.Globalization.CultureInfo.InvariantCulture, out double floor)
            && double.IsInteger(floor)
            ? (int)floor
            : throw new SpectrumException(
                "InvalidBaseMapArgument",
                $"'{value}' is not a floor's number. Give plans as @{{ 1 = 'first.png'; 2 = 'second.png' }}.");

    /// <summary>A path, or a table of floors and their plans.</summary>
    private IEnumerable<BaseMapFile> BaseMapFiles(PSObject item) => item.BaseObject is IDictionary plans
        ? plans.Keys.Cast<object>().SelectMany(key => Files(plans[key]), (key, path) => new BaseMapFile(path, FloorNumber(key)))
        .OrderBy(file => file.Floor)
        : Files(item).Select(path => new BaseMapFile(path, null));

    private IEnumerable<string> Files(object? path)
    {
        string text = (path is PSObject wrapped ? wrapped.BaseObject : path) switch
        {
            FileInfo file => file.FullName,
            string or PathInfo => path!.ToString()!,
            _ => throw new SpectrumException(
                "InvalidBaseMapArgument", "-BaseMap takes paths, or a hashtable of floors and the paths of their plans."),
        };
        bool isList = text.Contains(',', StringComparison.Ordinal)
            && text.Split(',').All(part => part.Length > 0 && File.Exists(ResolvePath(part)));
        return (isList ? text.Split(',') : [text]).SelectMany(each => ResolveFiles(each));
    }

    private List<ControlPoint> ControlPoints() => this.ReadPlaces(ControlPoint ?? []).ConvertAll(point =>
    {
        int? floor = point.Number("Floor") is { } number ? FloorNumber(number) : null;
        return new ControlPoint(Pixel(point, "PixelX"), Pixel(point, "PixelY"), point.Place, floor);
    });
}
