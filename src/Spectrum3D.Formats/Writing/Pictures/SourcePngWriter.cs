using Spectrum3D.Engine;
using Spectrum3D.Formats.Writing.BaseMaps;
using Spectrum3D.Formats.Writing.Options;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>Sources from above with the route that was surveyed; in a building, a panel for each floor.</summary>
internal static class SourcePngWriter
{
    public static void Write(Stream stream, Overview overview, ExportOptions options, Work work)
    {
        var backdrop = options.BaseMap?.Under(overview, options, work) ?? Backdrop.None;
        List<(PlanPanel Panel, string Caption)> panels = overview.Floors is { Length: > 1 } floors
            ? [.. floors.Select(floor => (new PlanPanel(overview, backdrop, floor, null), $"Sources {MapNames.Where(floor)}"))]
            : [(new PlanPanel(overview, backdrop, overview.Floors.FirstOrDefault(), null), "From above")];
        var grid = new PanelGrid(overview, panels.Count, withCloseUp: options.BaseMap is not null);
        if (grid.Detail is var (_, _, caption))
        {
            panels.Add((panels.Find(each => each.Panel.Sources.Count > 0).Panel, caption));
        }

        string[] notes = overview.Readings?.Count > 0 ? ["Blue dots are the places that were surveyed."] : [];
        string?[] facts = [MapNames.Frequencies(overview.Sources.Select(each => each.Channel)), MapNames.Window(overview.Frame)];
        new Sheet(overview, Placement.Find(overview, options), backdrop, overview.Title, facts, notes)
            .Write(stream, grid.Right, grid.Height, (canvas, top) => grid.Draw(canvas, top, panels, work.Cancellation));
    }
}
