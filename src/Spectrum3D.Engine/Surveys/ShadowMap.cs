using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Surveys;

/// <summary>
/// How much louder or fainter than the path-loss law a fixed receiver hears a transmitter, by where the transmitter is: the hills and walls
/// around the receiver, as a calibration saw them. It is a sum of bumps, weight × exp(-distance / range), one for each anchor.
/// </summary>
internal sealed class ShadowMap : IEquatable<ShadowMap>
{
    /// <summary>A receiver further than this from where it was calibrated has other surroundings.</summary>
    public const double MovedM = 15;

    private readonly string text;
    private readonly bool geographic;
    private readonly double[] header;
    private readonly float[] east, north, weightsDb;

    private ShadowMap(string text, bool geographic, double[] numbers)
    {
        (this.text, this.geographic, header) = (text, geographic, numbers[..3]);
        int count = (numbers.Length / 3) - 1;
        float[] Column(int part) => [.. Enumerable.Range(0, Simd.Padded(count)).Select(i => i < count ? (float)numbers[(3 * i) + 3 + part] : 0)];
        (east, north, weightsDb) = (Column(0), Column(1), Column(2));
    }

    /// <param name="anchors">Relative to the receiver.</param>
    public static ShadowMap Of(Point3 receiver, Channel channel, double rangeM, IEnumerable<(double EastM, double NorthM, double WeightDb)> anchors)
    {
        GeoPoint? geo = channel.Origin is { } origin ? new LocalFrame(origin).ToGeo(receiver.X, receiver.Y) : null;
        return Parse(string.Join(' ', anchors
            .Select(anchor => FormattableString.Invariant($"{anchor.EastM:0.#} {anchor.NorthM:0.#} {anchor.WeightDb:0.##}"))
            .Prepend(FormattableString.Invariant($"{(geo is null ? "xy" : "geo")} {geo?.Latitude ?? receiver.X:0.######} {geo?.Longitude ?? receiver.Y:0.######} {rangeM:0.##}"))))!;
    }

    /// <summary>
    /// Reads the stored form, words between single spaces: "geo" and the receiver's latitude and longitude, or "xy" and its X and Y; the range;
    /// then east, north and weight for each anchor. Null if the text is not that.
    /// </summary>
    public static ShadowMap? Parse(string text)
    {
        string[] words = text.Split(' ');
        double[] numbers = Array.ConvertAll(words[1..], word => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN);
        return words[0] is "geo" or "xy" && numbers.Length >= 3 && numbers.Length % 3 == 0 && Array.TrueForAll(numbers, value => Math.Abs(value) < 1e9) && numbers[2] > 0
            ? new ShadowMap(text, words[0] == "geo", numbers)
            : null;
    }

    /// <summary>Whether a receiver at this place in the channel's frame is where it was calibrated.</summary>
    public bool HoldsAt(Point3 receiver, Channel channel)
    {
        var (x, y) = geographic && channel.Origin is { } origin ? new LocalFrame(origin).ToLocal(new GeoPoint(header[0], header[1])) : (header[0], header[1]);
        return geographic == channel.Origin is not null && double.Hypot(receiver.X - x, receiver.Y - y) < MovedM;
    }

    /// <summary>For a transmitter this far east and north of the receiver.</summary>
    [MethodImpl(Simd.Hot)]
    public float GainDb(double eastM, double northM)
    {
        Vector<float> sum = default, x = Simd.All(eastM), y = Simd.All(northM), decay = Simd.All(-1 / header[2]);
        for (int v = 0; v < east.Length / Simd.Width; v++)
        {
            Vector<float> dx = east.Vectors()[v] - x, dy = north.Vectors()[v] - y;
            sum += weightsDb.Vectors()[v] * Simd.Exp(decay * Vector.SquareRoot((dx * dx) + (dy * dy)));
        }

        return Vector.Sum(sum);
    }

    public bool Equals(ShadowMap? other) => text == other?.text;

    public override bool Equals(object? obj) => Equals(obj as ShadowMap);

    public override int GetHashCode() => text.Length;

    public override string ToString() => text;
}
