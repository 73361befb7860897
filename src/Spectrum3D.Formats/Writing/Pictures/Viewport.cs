using SkiaSharp;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>Some ground, north up, in a rectangle of pixels.</summary>
internal sealed class Viewport(SKRectI area, Box ground)
{
    private readonly List<SKRect> labelled = [];

    public SKRectI Area => area;

    public Box Ground => ground;

    public double PixelM => ground.Size.X / area.Width;

    /// <summary>The least ground of the area's proportions that holds the box.</summary>
    public static Viewport Around(SKRectI area, Box box)
    {
        double pixelM = Math.Max(box.Size.X / area.Width, box.Size.Y / area.Height);
        var (x, y, _) = box.Centre;
        var (east, north) = (pixelM * area.Width / 2, pixelM * area.Height / 2);
        return new Viewport(area, new Box(new Point3(x - east, y - north, 0), new Point3(x + east, y + north, 0)));
    }

    public SKPoint ToPixel(double x, double y) =>
        new((float)(area.Left + ((x - ground.Min.X) / PixelM)), (float)(area.Top + ((ground.Max.Y - y) / PixelM)));

    public SKPath Path(IEnumerable<(double X, double Y)[]> lines, bool closed)
    {
        var path = new SKPath { FillType = SKPathFillType.EvenOdd };
        foreach (var line in lines)
        {
            path.AddPoly(Array.ConvertAll(line, point => ToPixel(point.X, point.Y)), closed);
        }

        return path;
    }

    /// <summary>Takes room for a label, unless it would cross the edge or an earlier one.</summary>
    public bool Reserve(SKRect room)
    {
        bool free = ((SKRect)area).Contains(room) && !labelled.Exists(other => other.IntersectsWith(room));
        if (free)
        {
            labelled.Add(room);
        }

        return free;
    }
}
