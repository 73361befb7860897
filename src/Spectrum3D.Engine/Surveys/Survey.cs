using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Surveys;

/// <summary>At least one reading of one channel, as columns of finite values. Nobody writes to the arrays.</summary>
internal sealed class Survey
{
    public Survey(Channel channel, double[] x, double[] y, double[] z, double[] rssDbm)
    {
        if (x.Length == 0 || y.Length != x.Length || z.Length != x.Length || rssDbm.Length != x.Length)
        {
            throw new ArgumentException("A survey needs columns of one length, with at least one reading.");
        }

        (Channel, X, Y, Z, RssDbm) = (channel, x, y, z, rssDbm);
        Bounds = Box.Around(x, y, z);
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

    public Box Bounds { get; }

    public int Count => X.Length;

    public Point3 Position(int index) => new(X[index], Y[index], Z[index]);

    public Survey Subset(int[] rows) => new(Channel, Pick(X, rows), Pick(Y, rows), Pick(Z, rows), Pick(RssDbm, rows))
    {
        TimeTicks = TimeTicks is null ? null : Pick(TimeTicks, rows),
        ReceiverIndex = ReceiverIndex is null ? null : Pick(ReceiverIndex, rows),
        Receivers = Receivers,
        AccuracyM = AccuracyM is null ? null : Pick(AccuracyM, rows),
        Bearings = Bearings,
    };

    private static T[] Pick<T>(T[] column, int[] rows) => Array.ConvertAll(rows, row => column[row]);
}
