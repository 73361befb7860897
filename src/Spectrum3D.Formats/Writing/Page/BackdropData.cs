using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Writing.BaseMaps;
using static Spectrum3D.Formats.Writing.Page.Packing;

namespace Spectrum3D.Formats.Writing.Page;

/// <summary>Base maps for the page. Streets and pictures that several maps share are written once.</summary>
internal sealed class BackdropData
{
    private const double UnitM = 0.25;

    /// <summary>Away from the first sources, streets are kept to within this share of the window's width.</summary>
    private const double Tolerance = 1.0 / 30_000;

    private const int CornersPerLabel = 25;

    private readonly List<IReadOnlyList<StreetFeature>> streetMaps = [];
    private readonly List<PlacedPicture> placed;

    public BackdropData(Backdrop[] backdrops, Overview[] overviews, PageBudget budget)
    {
        Backdrop[] withStreets =
        [
            .. backdrops.Where(backdrop => backdrop.Streets.Count > 0).DistinctBy(backdrop => backdrop.Streets),
        ];
        foreach (var backdrop in withStreets)
        {
            var focus = BaseMap.Focus(overviews.Where((_, n) => backdrops[n].Streets == backdrop.Streets));
            streetMaps.Add(backdrop.Streets);
            Streets.Add(StreetsOf(backdrop, focus, budget.StreetCorners / withStreets.Length));
        }

        var pictures = backdrops.SelectMany(backdrop => backdrop.Pictures, (backdrop, each) => (each.Picture, backdrop.Window))
            .Distinct().ToList();
        placed = pictures.ConvertAll(each => each.Picture);
        Pictures = pictures.ConvertAll(each => PictureOf(each.Picture, each.Window, budget.Pixels / pictures.Count));
    }

    public List<object> Streets { get; } = [];

    public List<object> Pictures { get; }

    public HashSet<string> Notes { get; } = [];

    /// <summary>Which of the streets and pictures lie under an overview, and under which of its heights.</summary>
    public object Of(Backdrop backdrop, Overview overview) => new
    {
        streets = streetMaps.IndexOf(backdrop.Streets),
        pictures = backdrop.Pictures.Select(each =>
            new { index = placed.IndexOf(each.Picture), floor = Array.IndexOf(overview.Heights, each.Floor) }),
    };

    private static object PictureOf(PlacedPicture picture, Box window, int pixelBudget)
    {
        var ground = picture.Bounds.Within(window);
        double pixelM = Math.Max(picture.PixelM, Math.Sqrt(ground.Size.X * ground.Size.Y / pixelBudget));
        return new { extent = Sides(ground), webp = picture.Encode(ground, pixelM) };
    }

    private object StreetsOf(Backdrop backdrop, Box[] focus, int cornerBudget)
    {
        bool InFocus(StreetFeature feature) => Array.Exists(focus, feature.Bounds.Meets);
        int labelBudget = cornerBudget / CornersPerLabel;
        double farM = Math.Max(UnitM, Tolerance * backdrop.Window.WidthM);
        List<(StreetFeature Feature, long[][] Lines)> kept = [];
        foreach (var feature in backdrop.Streets.OrderByDescending(InFocus).ThenBy(feature => feature.Style.Rank))
        {
            double toleranceM = InFocus(feature) ? UnitM : farM;
            long[][] lines = Array.ConvertAll(
                feature.Lines, line => Steps(Outlines.Simplify(line, toleranceM), backdrop.Window.Centre, UnitM));
            cornerBudget -= lines.Sum(line => line.Length / 2);
            if (cornerBudget < 0)
            {
                Notes.Add("The base map has fewer small streets and buildings away from the first sources.");
                break;
            }

            kept.Add((feature, lines));
        }

        // Names near the sources are kept before any others, and then all are put back in the order in which they are placed.
        var labels = StreetLabel.InOrder(kept.Select(each => each.Feature)).Select((label, order) => (label, order))
            .OrderByDescending(each => Array.Exists(focus, box => box.Covers(each.label.X, each.label.Y))).Take(labelBudget)
            .OrderBy(each => each.order).Select(each => each.label);
        var byStyle = kept.ToLookup(each => each.Feature.Style, each => each.Lines);
        return new
        {
            from = Triple(backdrop.Window.Centre),
            unitM = UnitM,
            land = StreetStyle.LandColour,
            layers = StreetStyle.Drawn.Select(style => new
            {
                fill = style.Fill,
                stroke = style.Stroke,
                widthM = style.WidthM,
                leastWidthPx = style.LeastWidthPx,
                mostWidthPx = style.MostWidthPx,
                coarsestM = style.CoarsestM,
                features = byStyle[style],
            }),
            labels = labels.Select(label => new
            {
                text = label.Text,
                at = new[] { Math.Round(label.X), Math.Round(label.Y) },
                angle = Math.Round(label.Angle, 2),
                lengthM = (int?)label.LengthM,
                coarsestM = label.Style.CoarsestM,
            }),
        };
    }
}
