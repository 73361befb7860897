using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sites;

namespace Spectrum3D.Engine.Surveys;

/// <summary>At least one reading or bearing of one channel. The readings are columns of finite values, and nobody writes to the arrays.</summary>
internal sealed class Survey
{
    private Lazy<Absences>? absences;

    public Survey(Channel channel, double[] x, double[] y, double[] z, double[] rssDbm)
    {
        if (x.Length == 0 || y.Length != x.Length || z.Length != x.Length || rssDbm.Length != x.Length)
        {
            throw new ArgumentException("A survey needs columns of one length, with at least one reading.");
        }

        (Channel, X, Y, Z, RssDbm) = (channel, x, y, z, rssDbm);
        Bounds = Box.Around(x, y, z);
    }

    /// <summary>A survey with no levels.</summary>
    public Survey(Channel channel, IReadOnlyList<LineOfBearing> bearings)
    {
        ArgumentOutOfRangeException.ThrowIfZero(bearings.Count);
        (Channel, X, Y, Z, RssDbm, Bearings) = (channel, [], [], [], [], bearings);
        Bounds = Box.Around([.. bearings.Select(line => (line.Position.X, line.Position.Y))]);
    }

    public Channel Channel { get; }

    public double[] X { get; }

    public double[] Y { get; }

    public double[] Z { get; }

    public double[] RssDbm { get; }

    /// <summary>UTC ticks for each reading; null unless every reading has a time.</summary>
    public long[]? TimeTicks { get; init; }

    /// <summary>For each reading, the horizontal accuracy that its fix states, or 0; null where none does.</summary>
    public float[]? AccuracyM { get; init; }

    /// <summary>Lines of bearing to the same channel's sources.</summary>
    public IReadOnlyList<LineOfBearing> Bearings { get; init; } = [];

    /// <summary>For each reading, its place in <see cref="Receivers"/>; null where no reading names a receiver.</summary>
    public int[]? ReceiverIndex { get; init; }

    public IReadOnlyList<Receiver> Receivers { get; init; } = [];

    /// <summary>The ground that it was taken on, in its frame; null where that is taken as flat.</summary>
    public Terrain? Terrain { get; private set; }

    /// <summary>What the other transmitters of its log say of it; null outside a log.</summary>
    public Absences? Absences => absences?.Value;

    /// <summary>Around the readings, or around the bearings' positions where there are none.</summary>
    public Box Bounds { get; }

    /// <summary>How many levels it has, which is 0 in a survey of bearings alone.</summary>
    public int Count => X.Length;

    public Point3 Position(int index) => new(X[index], Y[index], Z[index]);

    public Survey Subset(int[] rows) => new(Channel, Pick(X, rows), Pick(Y, rows), Pick(Z, rows), Pick(RssDbm, rows))
    {
        TimeTicks = TimeTicks is null ? null : Pick(TimeTicks, rows),
        ReceiverIndex = ReceiverIndex is null ? null : Pick(ReceiverIndex, rows),
        Receivers = Receivers,
        AccuracyM = AccuracyM is null ? null : Pick(AccuracyM, rows),
        Bearings = Bearings,
        Terrain = Terrain,
        absences = absences,
    };

    /// <summary>The same observations on other ground; itself if the ground is its own.</summary>
    public Survey On(Terrain? terrain)
    {
        if (terrain == Terrain)
        {
            return this;
        }

        var copy = (Survey)MemberwiseClone();
        copy.Terrain = terrain;
        return copy;
    }

    /// <summary>The same as one of a log. Its absences are worked out when they are first needed.</summary>
    public Survey With(Lazy<Absences> others)
    {
        var copy = (Survey)MemberwiseClone();
        copy.absences = others;
        return copy;
    }

    /// <summary>Of equally strong readings, the westernmost, so that the rows' order does not matter.</summary>
    public Point3 StrongestPlace() => Position(Enumerable.Range(0, Count).MaxBy(i => (RssDbm[i], -X[i], -Y[i], -Z[i])));

    private static T[] Pick<T>(T[] column, int[] rows) => Array.ConvertAll(rows, row => column[row]);
}
