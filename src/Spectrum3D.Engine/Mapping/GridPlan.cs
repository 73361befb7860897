using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>What the operator asked of a map's grid. What is left out comes from the survey.</summary>
internal sealed record GridPlan
{
    public const int MaximumCells = 200_000_000;

    // About 100,000 cells by default: fine enough to show a street, and quick to fill and to draw.
    private const int DefaultColumns = 100;
    private const int DefaultLayers = 10;

    /// <summary>A map that reaches past its survey keeps the survey's cell size, up to this many columns.</summary>
    private const int MostColumns = 160;

    /// <summary>Layers are thinned, up to this many, if that puts every surveyed height at the middle of one.</summary>
    private const int MostLayers = 20;

    /// <summary>So many layers to a storey keep a slice at hand height from blending two floors.</summary>
    private const int LayersPerStorey = 3;

    /// <summary>A given cell size with which the sources would take the map past this many cells is meant for the survey alone.</summary>
    private const int MostCellsForSources = 5_000_000;

    /// <summary>A region farther than this from every reading is a slip, such as longitude given first.</summary>
    private const double FarthestRegionM = 200_000;

    /// <summary>xmin, xmax, ymin, ymax and, if there are six, zmin and zmax: the cells' outer edges.</summary>
    public double[]? Region { get; init; }

    /// <summary>South, north, west and east in degrees and, if there are six, the lowest and highest height.</summary>
    public double[]? GeoRegion { get; init; }

    /// <summary>One length for cubes, two for the horizontal and the vertical, or one for each axis.</summary>
    public double[]? CellSize { get; init; }

    /// <summary>Refuses what would be wrong for any survey.</summary>
    public void Validate()
    {
        if (Region is not null && GeoRegion is not null)
        {
            throw new SpectrumException("InvalidRegionArgument", "Give -Region or -GeoRegion, not both.");
        }

        if (Region is { } r && (r[0] > r[1] || r[2] > r[3] || (r.Length == 6 && r[4] > r[5])))
        {
            throw new SpectrumException("InvalidRegionArgument", "-Region is xmin,xmax,ymin,ymax,zmin,zmax, and no minimum may be above its maximum.");
        }

        if (GeoRegion is { } g && (g[0] > g[1] || g[0] < -90 || g[1] > 90 || Math.Abs(g[2]) > 360 || Math.Abs(g[3]) > 360 || EastwardSpanDeg(g) > 90 || (g.Length == 6 && g[4] > g[5])))
        {
            throw new SpectrumException("InvalidRegionArgument", "-GeoRegion is south,north,west,east in degrees, then the lowest and highest height in metres.");
        }

        if (CellSize is not null && Array.Exists(CellSize, size => size <= 0))
        {
            throw new SpectrumException("InvalidCellSizeArgument", "-CellSize must be more than 0 m along every axis.");
        }
    }

    /// <summary>Warns of a -Region that is allowed, but is more likely in the wrong order, unit or frame.</summary>
    public void WarnOfSlips(Box survey, Work work)
    {
        const string Order = "It is xmin,xmax,ymin,ymax in metres, and -GeoRegion takes degrees.";
        if (Region is not [var west, var east, var south, var north, ..])
        {
            return;
        }

        if (east - west < 1 && north - south < 1)
        {
            work.Warn($"-Region is less than a metre across. {Order}");
        }
        else if (west > survey.Max.X || east < survey.Min.X || south > survey.Max.Y || north < survey.Min.Y)
        {
            work.Warn(FormattableString.Invariant(
                $"-Region lies wholly outside the survey, which spans X {survey.Min.X:F0} to {survey.Max.X:F0} and Y {survey.Min.Y:F0} to {survey.Max.Y:F0}. {Order}"));
        }
    }

    /// <summary>For a method that only interpolates, and so has nothing to say outside the survey.</summary>
    public Grid For(Survey survey) => For(DefaultRegion.Of(survey), survey.Channel);

    /// <summary>For a model, whose map takes in its sources and starts at the ground.</summary>
    public Grid For(Survey survey, IReadOnlyList<Source> sources)
    {
        var extent = DefaultRegion.WithSources(DefaultRegion.Of(survey), sources);
        bool tooFine = CellSize is { } size && Region is null && GeoRegion is null
            && (extent.Size.X / size[0]) * (extent.Size.Y / size[0]) * Math.Max(1, extent.Size.Z / size[^1]) > MostCellsForSources;
        return tooFine ? For(survey) : For(extent, survey.Channel, survey);
    }

    /// <param name="readings">What was measured in the extent, to which the default cells and layers are fitted.</param>
    public Grid For(Box extent, Channel channel, Survey? readings = null)
    {
        Validate();
        double[]? edges = GeoRegion is null ? Region : InMetres(GeoRegion, extent, channel);
        bool fixedPlan = edges is not null, fixedHeights = edges?.Length == 6;
        var (west, east, south, north) = edges is null ? (extent.Min.X, extent.Max.X, extent.Min.Y, extent.Max.Y) : (edges[0], edges[1], edges[2], edges[3]);
        var (low, high) = fixedHeights ? (edges![4], edges[5]) : (extent.Min.Z, extent.Max.Z);
        if (!fixedHeights && high - low < DefaultRegion.OneLayerSpanM)
        {
            low = high = (low + high) / 2;
        }

        double side = Math.Max(east - west, north - south);
        double surveyed = fixedPlan || readings is null ? side : Math.Min(side, readings.Bounds.WidthM);
        double usual = side > 0 ? RoundUp(Math.Max(surveyed / DefaultColumns, side / MostColumns)) : 1;
        double layer = high > low ? RoundUp(Math.Max(1, (high - low) / DefaultLayers)) : DefaultRegion.OneLayerSpanM;
        if (!fixedHeights && high > low && readings is not null)
        {
            layer = LayerThrough(SurveyedHeights.Of(readings), high - low, layer) ?? channel.Storeys?.HeightM / LayersPerStorey ?? layer;
        }

        var x = Divide(west, east, CellSize?[0], usual, fixedPlan);
        var y = Divide(south, north, CellSize?[CellSize.Length == 3 ? 1 : 0], usual, fixedPlan);
        var z = Divide(low, high, CellSize?[^1], layer, fixedHeights);
        double cells = x.Count * y.Count * z.Count;
        return cells <= MaximumCells
            ? new Grid(new Point3(x.Min, y.Min, z.Min), new Point3(x.Size, y.Size, z.Size), (int)x.Count, (int)y.Count, (int)z.Count)
            : throw new SpectrumException("TooManyCells", FormattableString.Invariant(
                $"The map would have {cells:G3} cells, and the limit is {MaximumCells:N0}. Use a larger -CellSize or a smaller -Region."));
    }

    /// <summary>The thickest layer, of about the usual size or less, that has each height at its middle when counted from the ground.</summary>
    private static double? LayerThrough(SurveyedHeight[] heights, double spanM, double usualM)
    {
        const double Tolerance = 0.02, Thickest = 1.5;
        for (int below = 0; heights.Length > 1 && heights[0].HeightM / (below + 0.5) >= spanM / MostLayers; below++)
        {
            double layer = heights[0].HeightM / (below + 0.5);
            if (layer <= Thickest * usualM && Array.TrueForAll(heights, each => Math.Abs((each.HeightM / layer % 1) - 0.5) < Tolerance))
            {
                return Math.Round(layer, 9);
            }
        }

        return null;
    }

    private static (double Min, double Size, double Count) Divide(double from, double to, double? size, double usualSize, bool fixedEdges)
    {
        // Keeps 0.3 / 0.1 from being a hair over three cells.
        const double Slack = 1e-9;
        double step = size ?? usualSize;
        if (to == from)
        {
            return (from - (step / 2), step, 1);
        }

        // Free edges fall on multiples of the cell, so that maps of different days line up.
        double min = fixedEdges ? from : Math.Floor((from / step) + Slack) * step;
        double count = Math.Max(1, Math.Ceiling(((to - min) / step) - Slack));
        return (min, fixedEdges && size is null ? (to - from) / count : step, count);
    }

    /// <summary>The least of 1, 2, 2.5, 5 and 10 times a power of ten that is not below the length.</summary>
    private static double RoundUp(double lengthM)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(lengthM)));
        return decade * Array.Find<double>([1, 2, 2.5, 5, 10], step => step * decade >= lengthM * (1 - 1e-9));
    }

    private static double EastwardSpanDeg(double[] region) => (((region[3] - region[2]) % 360) + 360) % 360;

    private static double[] InMetres(double[] region, Box extent, Channel channel)
    {
        var frame = new LocalFrame(channel.Origin ?? throw new SpectrumException(
            "NoOrigin", "-GeoRegion needs a survey with latitudes and longitudes. Use -Region, or import the samples with -Origin or -Epsg."));

        // Parallels bow in the frame, so the middles of the sides count as well as the corners.
        double[] shares = [0, 0.5, 1];
        var rim = shares.SelectMany(_ => shares, (up, along) =>
            frame.ToLocal(new GeoPoint(region[0] + (up * (region[1] - region[0])), region[2] + (along * EastwardSpanDeg(region))))).ToList();
        double[] edges = [rim.Min(p => p.X), rim.Max(p => p.X), rim.Min(p => p.Y), rim.Max(p => p.Y), .. region[4..]];
        double gap = Math.Max(Math.Max(edges[0] - extent.Max.X, extent.Min.X - edges[1]), Math.Max(edges[2] - extent.Max.Y, extent.Min.Y - edges[3]));
        return gap <= FarthestRegionM ? edges : throw new SpectrumException("InvalidRegionArgument", FormattableString.Invariant(
            $"-GeoRegion lies far from the survey, which is at {frame.Origin.Latitude:F4}, {frame.Origin.Longitude:F4}. Its order is south,north,west,east."));
    }
}
