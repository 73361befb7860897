using SkiaSharp;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.BaseMaps;
using Spectrum3D.Formats.Writing.Options;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>
/// A map's slices on one colour scale. A block of the same slices follows for a merged map's transmitters, and for the
/// uncertainty.
/// </summary>
internal sealed class PngWriter
{
    private const int DefaultSlices = 6, MostSlices = 48;

    private readonly LevelMap map;
    private readonly ExportOptions options;
    private readonly MapSlice[] slices;
    private readonly Overview overview;
    private readonly Backdrop backdrop;
    private readonly PanelGrid grid;
    private readonly Hatching? hatching;

    private PngWriter(LevelMap map, ExportOptions options, Work work)
    {
        (this.map, this.options, overview) = (map, options, Overview.Of(map));
        slices = MapSlice.ToLookAt(map, options.HeightsM, DefaultSlices);
        if (slices.Length > MostSlices)
        {
            throw new SpectrumException("TooManyHeights", $"A picture takes {MostSlices} heights at most.");
        }

        backdrop = options.BaseMap?.Under(overview, options, work) ?? Backdrop.None;
        grid = new PanelGrid(overview, slices.Length, withCloseUp: slices.Length == 1 || options.BaseMap is not null)
        {
            CaptionLines = options.ContourDbm is null ? 1 : 2,
        };
        hatching = Hatching.Of(map);
    }

    public static void Write(Stream stream, LevelMap map, ExportOptions options, Work work) =>
        new PngWriter(map, options, work).Write(stream, work);

    private void Write(Stream stream, Work work)
    {
        List<Quantity> blocks = [Quantity.Level];
        if (map.Merge is not null)
        {
            blocks.Add(Quantity.Transmitter);
        }

        if (options.IncludeUncertainty && map.UncertaintyDb is not null)
        {
            blocks.Add(Quantity.Uncertainty);
        }

        var sheet = new Sheet(overview, Placement.Find(map, options), backdrop, MapNames.Title(map), Facts(), Notes());
        int width = grid.Right + (map.Merge is null ? ColourBar.Width : ColourBar.KeyWidth);
        sheet.Write(stream, width, blocks.Count * grid.Height, (canvas, top) =>
        {
            for (int n = 0; n < blocks.Count; n++)
            {
                DrawBlock(canvas, top + (n * grid.Height), blocks[n], work);
            }
        });
    }

    private void DrawBlock(SKCanvas canvas, int top, Quantity quantity, Work work)
    {
        var scale = quantity == Quantity.Uncertainty
            ? ColourScale.ForUncertainty(slices.SelectMany(slice => slice.Spread(Quantity.Uncertainty)))
            : ColourScale.ForLevels(slices.SelectMany(slice => slice.Spread(Quantity.Level)), map.Readings);
        var hatch = quantity == Quantity.Uncertainty ? null : hatching;
        PlanPanel Panel(MapSlice slice) =>
            new(overview, backdrop, slice.Floor, new LevelLayer(map, slice, quantity, scale, hatch, options));

        List<(PlanPanel, string)> panels = [.. slices.Select(slice => (Panel(slice), Caption(slice, quantity)))];
        if (grid.Detail is var (named, _, caption))
        {
            double z = named.Source.Position.Z;
            var nearest = slices.OrderBy(slice => slice.Floor?.Holds(z) == false).ThenBy(slice => Math.Abs(slice.HeightM - z))
                .First();
            panels.Add((Panel(nearest), slices.Length > 1 ? $"{caption}, {nearest.Where}" : caption));
        }

        grid.Draw(canvas, top, panels, work.Cancellation);
        var room = grid.LegendRoom(top);
        if (quantity == Quantity.Transmitter)
        {
            string[] names = MapNames.Parts(map.Merge!);
            var parts = slices.SelectMany(slice => slice.Spread(quantity)).Where(float.IsFinite)
                .GroupBy(number => (int)number - 1).OrderByDescending(cells => cells.Count());
            ColourBar.DrawKey(
                canvas,
                room,
                [.. parts.Select(cells => (names[cells.Key], ColourScale.OfPart(cells.Key).WithAlpha(options.LevelOpacity)))]);
        }
        else
        {
            string label = quantity == Quantity.Level ? MapNames.LevelLabel(map.Channel) : "Uncertainty, 1 sigma (dB)";
            ColourBar.Draw(canvas, room, scale, label, options.LevelOpacity);
        }
    }

    private string Caption(MapSlice slice, Quantity quantity)
    {
        string what = $"{(quantity == Quantity.Transmitter ? "Strongest" : quantity)} {slice.Where}".TrimEnd();
        if (quantity != Quantity.Level || options.ContourDbm is not { } level)
        {
            return what;
        }

        string unhatched = hatching is null ? "" : $" ({MapNames.Percent(slice.ShareAbove(level, hatching))})";
        return $"{what}\n{MapNames.ShareAbove(slice, level, map.Channel)}{unhatched}";
    }

    private string?[] Facts()
    {
        var size = map.Grid.CellSize;
        return
        [
            $"Method: {MapNames.Method(map)}",
            map.Readings is { } survey
                ? Invariant($"{survey.Count:N0} {(map.Merge is null ? "reading" : "place")}{(survey.Count == 1 ? "" : "s")}")
                : null,
            map.Channel.HasHeights ? Invariant($"cells of {size.X:0.##} × {size.Y:0.##} × {size.Z:0.##} m") : Invariant($"cells of {size.X:0.##} × {size.Y:0.##} m"),
            map.Channel.HasHeights ? "heights above ground" : "no heights",
        ];
    }

    private IEnumerable<string> Notes()
    {
        string dots = map.Merge is null ? "the readings" : "the strongest readings";
        string?[] key =
        [
            map.Sources.Count > 0 ? null : map.Model is null ? "This map names no sources." : "No source was found.",
            map.Readings is null ? null : $"Dots are {dots}{(map.Grid.CountZ > 1 ? " near each height" : "")}, on the same scale.",
            hatching is null ? null : $"The level is hatched where it is {hatching.Meaning}.",
            options.ContourDbm is { } level ? Invariant($"The dark line is at {level} {MapNames.LevelUnit(map.Channel)}.") : null,
            options.ContourDbm is null
                ? null
                : $"A share is of the mapped area{(hatching is null ? "" : ", and in brackets of what is not hatched")}.",
        ];
        return [string.Join(' ', key.OfType<string>()), .. map.Warnings.Select(warning => "Warning: " + warning)];
    }
}
