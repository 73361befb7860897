using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;
using static Spectrum3D.Engine.Numerics.Lanes;

namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// The level before shadowing: the background plus, for each source, its power × d^-(A h^B) × the antennas' gain × what buildings let through.
/// Powers are linear, and relative to the datum's level.
/// </summary>
internal static class SignalLaw
{
    /// <summary>What is left of cos² straight overhead: scattering keeps a real null from being deeper.</summary>
    private const float NullFill = 0.03f;

    public static float Background(Hypothesis h) => (float)Math.Exp(Decibel.ToLog * h[Term.Background]);

    /// <summary>The total power at each point, and, if <paramref name="each"/> is not empty, each source's own, one after another.</summary>
    [MethodImpl(Hot)]
    public static void Power(Hypothesis h, Points points, Span<float> total, Span<float> each)
    {
        total.Fill(Background(h));
        for (int k = 0; k < h.Count; k++)
        {
            AddSource(h, k, points, total, each.IsEmpty ? default : each.Slice(k * points.Length, points.Length));
        }
    }

    [MethodImpl(Hot)]
    public static void AddSource(Hypothesis h, int source, Points points, Span<float> total, Span<float> own)
    {
        var path = new Path(h, source, points);
        var sums = total.Vectors();
        var owns = own.Vectors();
        for (int v = 0; v < sums.Length; v++)
        {
            var power = Exp(path.LogPower(v));
            sums[v] += power;
            if (!owns.IsEmpty)
            {
                owns[v] = power;
            }
        }
    }

    /// <summary>The level's derivative, in dB, by each of the hypothesis's values: one column of the points' length for each.</summary>
    [MethodImpl(Hot)]
    public static void Derivatives(Hypothesis h, Points points, Span<float> total, Span<float> each, Span<float> columns)
    {
        int n = points.Length / Width;
        var d = columns.Vectors();
        var sums = total.Vectors();
        d.Clear();
        var background = All(Background(h));
        for (int v = 0; v < n; v++)
        {
            d[(Term.Background * n) + v] = background / sums[v];
        }

        for (int k = 0; k < h.Count; k++)
        {
            var path = new Path(h, k, points);
            var owns = each.Slice(k * points.Length, points.Length).Vectors();
            var own = d.Slice(h.Slot(k, 0) * n, SourceTerm.Count * n);
            for (int v = 0; v < n; v++)
            {
                path.AddDerivatives(v, owns[v] / sums[v], d, own, n);
            }
        }
    }

    /// <summary>A source's level at 1 m less its strength.</summary>
    public static double GainToFirstMetreDb(Hypothesis h, int source, Datum datum) =>
        h.Traits[source].FixedPower ? 0 : 10 * Math.Exp(h[Term.Exponent]) * Math.Log10(datum.ReferenceDistanceM);

    /// <summary>From one source to a set of points.</summary>
    private readonly ref struct Path
    {
        private readonly ReadOnlySpan<Vector<float>> xs, ys, zs, logHeights, heard;
        private readonly ReadOnlySpan<double> walls;
        private readonly float[][]? obstruction;
        private readonly float x, y, z, logStrength, logReference, exponent, heightPower, nullPower, east, north, sharpness, backLobe, squash, leanEast, leanNorth, rise;
        private readonly bool beam;

        public Path(Hypothesis h, int k, Points points)
        {
            xs = points.X.Vectors();
            ys = points.Y.Vectors();
            zs = points.Z.Vectors();
            logHeights = points.LogHeight.Vectors();
            heard = h.Traits[k].HeardDb is { } gains ? gains.Vectors() : default;
            walls = h.Values.AsSpan(Term.Wall, Skyline.Measures);
            (obstruction, beam) = (h.Traits[k].Obstruction, h.Traits[k].Beam);
            (x, y, z) = ((float)h[k, SourceTerm.X], (float)h[k, SourceTerm.Y], (float)Math.Exp(h[k, SourceTerm.Height]));
            logReference = (float)(Decibel.ToLog * GainToFirstMetreDb(h, k, points.Datum));
            logStrength = (float)(Decibel.ToLog * h[k, SourceTerm.Strength]) + logReference;
            (exponent, heightPower, nullPower) = ((float)Math.Exp(h[Term.Exponent]), (float)h[Term.HeightPower], (float)h[Term.Null]);
            (leanEast, leanNorth) = ((float)(Decibel.ToLog * h[k, SourceTerm.LeanEast]), (float)(Decibel.ToLog * h[k, SourceTerm.LeanNorth]));
            rise = (float)(Decibel.ToLog * h[Term.Rise]);
            if (beam)
            {
                squash = (float)Math.Exp(h[k, SourceTerm.Squash]);
                (east, north) = MathF.SinCos((float)h[k, SourceTerm.Bearing]);
                (sharpness, backLobe) = ((float)Math.Exp(h[k, SourceTerm.Sharpness]), (float)Math.Exp(h[k, SourceTerm.BackLobe]));
            }
        }

        [MethodImpl(Inline)]
        public Vector<float> LogPower(int v)
        {
            // The square metre added to the distances is a smooth form of "no nearer than 1 m".
            Vector<float> dx = xs[v] - All(x), dy = ys[v] - All(y), dz = zs[v] - All(z);
            var flat = (dx * dx) + (dy * dy) + All(1f);
            var square = flat + (dz * dz);
            var log = All(logStrength) - (All(0.5f) * ExponentAt(v) * Log(square));
            log += (((All(leanEast) * dx) + (All(leanNorth) * dy) + (All(rise) * Vector.SquareRoot((dz * dz) + All(1f)))) / Vector.SquareRoot(square)) - All(rise / 2);
            if (nullPower != 0)
            {
                log += All(nullPower) * Log(All(NullFill) + (All(1 - NullFill) * flat / square));
            }

            if (beam)
            {
                var cos = ((dx * All(east)) + (dy * All(north))) / Vector.SquareRoot(flat + (All(squash) * dz * dz));
                log += Log(All(backLobe) + (All(1 - backLobe) * Exp(All(sharpness) * (cos - All(1f)))));
            }

            for (int m = 0; obstruction is not null && m < obstruction.Length; m++)
            {
                log -= All(Decibel.ToLog * walls[m]) * obstruction[m].Vectors()[v];
            }

            return heard.IsEmpty ? log : log + (All(Decibel.ToLog) * heard[v]);
        }

        [MethodImpl(Inline)]
        public void AddDerivatives(int v, Vector<float> share, Span<Vector<float>> shared, Span<Vector<float>> own, int n)
        {
            // Shares too small to matter are dropped, since their squares would be denormal and slow.
            share &= Vector.AsVectorSingle(Vector.GreaterThan(share, All(1e-7f)));
            var scale = share * All(Decibel.FromLog);
            Vector<float> dx = xs[v] - All(x), dy = ys[v] - All(y), dz = zs[v] - All(z);
            var flat = (dx * dx) + (dy * dy) + All(1f);
            var inverse = All(1f) / (flat + (dz * dz));
            var falloff = ExponentAt(v);
            var loss = All(-0.5f) * falloff * Log(inverse);
            var pattern = All(NullFill) + (All(1 - NullFill) * flat * inverse);
            var tilt = All(2 * nullPower * (1 - NullFill)) * inverse * inverse / pattern;
            Vector<float> near = Vector.SquareRoot(inverse), tall = Vector.SquareRoot((dz * dz) + All(1f));
            var steepening = (falloff + (((All(leanEast) * dx) + (All(leanNorth) * dy) + (All(rise) * tall)) * near)) * inverse;
            var radial = steepening - (tilt * dz * dz);
            Vector<float> byX = (radial * dx) - (All(leanEast) * near), byY = (radial * dy) - (All(leanNorth) * near);
            var byZ = (dz * (steepening + (tilt * flat))) - (All(rise) * near * dz / tall);
            if (beam)
            {
                var reach = All(1f) / Vector.SquareRoot(flat + (All(squash) * dz * dz));
                var cos = ((dx * All(east)) + (dy * All(north))) * reach;
                var lobe = Exp(All(sharpness) * Max(cos - All(1f), All(-20 / sharpness)));
                var gain = All(backLobe) + (All(1 - backLobe) * lobe);
                var byCos = All((1 - backLobe) * sharpness) * lobe / gain;
                var byRise = byCos * cos * All(squash) * dz * reach * reach;
                byX += byCos * reach * ((cos * dx * reach) - All(east));
                byY += byCos * reach * ((cos * dy * reach) - All(north));
                byZ += byRise;
                own[(SourceTerm.Squash * n) + v] = scale * byRise * dz * All(-0.5f);
                own[(SourceTerm.Bearing * n) + v] = scale * byCos * reach * ((dx * All(north)) - (dy * All(east)));
                own[(SourceTerm.Sharpness * n) + v] = scale * byCos * (cos - All(1f));
                own[(SourceTerm.BackLobe * n) + v] = scale * All(backLobe) * (All(1f) - lobe) / gain;
            }

            own[(SourceTerm.X * n) + v] = scale * byX;
            own[(SourceTerm.Y * n) + v] = scale * byY;
            own[(SourceTerm.Height * n) + v] = scale * All(z) * byZ;
            own[(SourceTerm.LeanEast * n) + v] = share * dx * near;
            own[(SourceTerm.LeanNorth * n) + v] = share * dy * near;
            shared[(Term.Rise * n) + v] += share * ((tall * near) - All(0.5f));
            own[(SourceTerm.Strength * n) + v] = share;
            shared[(Term.Exponent * n) + v] += scale * (All(logReference) - loss);
            shared[(Term.HeightPower * n) + v] -= scale * loss * logHeights[v];
            shared[(Term.Null * n) + v] += scale * Log(pattern);
            for (int m = 0; obstruction is not null && m < obstruction.Length; m++)
            {
                shared[((Term.Wall + m) * n) + v] -= share * obstruction[m].Vectors()[v];
            }
        }

        [MethodImpl(Inline)]
        private Vector<float> ExponentAt(int v) => heightPower == 0 ? All(exponent) : All(exponent) * Exp(All(heightPower) * logHeights[v]);
    }
}
