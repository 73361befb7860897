using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.OpenStreetMap;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Places;

namespace Spectrum3D.Stages;

/// <summary>The buildings that -Building names, placed once in each frame that a command meets.</summary>
internal sealed class Towns
{
    private readonly Func<Channel, Func<Box>, Work, IReadOnlyList<Building>> read;
    private readonly List<(GeoPoint? Origin, IReadOnlyList<Building> Buildings)> placed = [];

    private Towns(PSObject argument, double? heightM, Func<string, IReadOnlyList<string>> resolveFiles)
    {
        if (argument.BaseObject is IHasBuildings holder)
        {
            read = (channel, _, _) => Move(holder.Town.Buildings, holder.Town.Origin, channel.Origin);
            return;
        }

        var files = argument.BaseObject switch
        {
            string or PathInfo => resolveFiles(argument.ToString()),
            FileInfo file => resolveFiles(file.FullName),
            _ => throw new SpectrumException("InvalidBuildingArgument", "-Building takes the path of a GeoJSON file or an .osm.pbf, or a scenario, model or map that has buildings."),
        };
        read = (channel, ground, work) =>
        [
            .. files.SelectMany(file => OsmExtract.Is(file)
                ? OsmBuildings.Read(file, channel, ground(), heightM, work)
                : BuildingFile.Read(file, channel, work, heightM)),
        ];
    }

    /// <summary>From -Building and -BuildingHeight; null if neither is given.</summary>
    public static Towns? Of(PSObject? argument, double? heightM, Func<string, IReadOnlyList<string>> resolveFiles) =>
        heightM is not null && (argument?.BaseObject is null or IHasBuildings || double.IsNaN(heightM.Value))
            ? throw new SpectrumException("ConflictingParameters", "-BuildingHeight takes metres, and goes with a -Building that is a file of footprints.")
            : argument is null ? null : new Towns(argument, heightM, resolveFiles);

    public static bool Same(IReadOnlyList<Building> first, IReadOnlyList<Building> second) =>
        first == second || (first.Count == second.Count && first.Zip(second, Same).All(same => same));

    /// <param name="ground">All the ground of interest in the channel's frame, round which an extract is read.</param>
    public IReadOnlyList<Building> In(Channel channel, Func<Box> ground, Work work)
    {
        if (!placed.Exists(town => town.Origin == channel.Origin))
        {
            placed.Add((channel.Origin, read(channel, ground, work)));
        }

        return placed.Find(town => town.Origin == channel.Origin).Buildings;
    }

    public static IReadOnlyList<Building> Move(IReadOnlyList<Building> buildings, GeoPoint? from, GeoPoint? to)
    {
        if (from is not { } old || to is not { } now || old == now)
        {
            return buildings;
        }

        var (source, target) = (new LocalFrame(old), new LocalFrame(now));
        (double X, double Y)[] MoveRing((double X, double Y)[] ring) => Array.ConvertAll(ring, corner => target.ToLocal(source.ToGeo(corner.X, corner.Y)));
        return [.. buildings.Select(building => building with { Rings = [.. building.Rings.Select(MoveRing)] })];
    }

    private static bool Same(Building first, Building second) =>
        (first.HeightM, first.BaseM) == (second.HeightM, second.BaseM) && first.Rings.Count == second.Rings.Count && first.Rings.Zip(second.Rings, Enumerable.SequenceEqual).All(same => same);
}
