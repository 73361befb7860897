using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Mapping.ResidualKriging;

/// <summary>One small kriging system in each lane: a set of nearby bins, factored once and then asked about any number of places.</summary>
internal sealed class Neighbourhoods(ITrend trend, int size)
{
    /// <summary>Roughness is gathered from as far as the neighbour of this rank. Nearer follows edges closely, and is noisier.</summary>
    private const int RoughnessRank = 14;

    private readonly (Vector<float> X, Vector<float> Y, Vector<float> Z)[] origins = new (Vector<float>, Vector<float>, Vector<float>)[Location.Rays];
    private readonly Location[] locations = new Location[size];
    private readonly int[] sources = new int[Width * Location.Rays];
    private readonly float[] levels = new float[Width];
    private readonly int rays = Math.Min(trend.Sources.Length, Location.Rays);

    /// <summary>How far the residuals that set a location's roughness are gathered from, squared.</summary>
    private readonly float[] reach = new float[Width];

    /// <summary>Puts the given bins in a lane, nearest first. Where they are too few, locations that count for nothing fill the rest.</summary>
    [MethodImpl(Hot)]
    public void Load(int lane, Residuals residuals, ReadOnlySpan<int> rows, ReadOnlySpan<double> squares)
    {
        var values = residuals.Values;
        Span<float> weakness = stackalloc float[values.Shares.Length];
        Span<int> order = stackalloc int[weakness.Length];
        levels[lane] = 0;
        foreach (int row in rows)
        {
            levels[lane] += values.LevelDb[row] / rows.Length;
            for (int k = 0; k < order.Length; k++)
            {
                (weakness[k], order[k]) = (weakness[k] - values.Shares[k][row], k);
            }
        }

        weakness.Sort(order);
        order[..rays].CopyTo(sources.AsSpan(lane * Location.Rays));
        for (int k = 0; k < rays; k++)
        {
            Point3 source = trend.Sources[order[k]];
            (Lane(ref origins[k].X, lane), Lane(ref origins[k].Y, lane), Lane(ref origins[k].Z, lane)) = ((float)source.X, (float)source.Y, (float)source.Z);
        }

        reach[lane] = (float)squares[Math.Min(rows.Length, RoughnessRank) - 1] + 1;
        for (int j = 0; j < size; j++)
        {
            int row = rows[Math.Min(j, rows.Length - 1)];
            ref var location = ref locations[j];
            Place(ref location, lane, values, row);
            Lane(ref location.ResidualDb, lane) = residuals.MeanDb[row];
            Lane(ref location.PerReading, lane) = residuals.PerReading[row];
            Lane(ref location.PerBin, lane) = j < rows.Length ? residuals.PerBin[row] : 1e9f;
        }
    }

    /// <summary>Puts a point in one lane of a location, as one new reading there.</summary>
    [MethodImpl(Hot)]
    public void Place(ref Location location, int lane, TrendValues values, int row)
    {
        var points = values.Points;
        Lane(ref location.X, lane) = points.X[row];
        Lane(ref location.Y, lane) = points.Y[row];
        Lane(ref location.Z, lane) = points.Z[row];
        Lane(ref location.Lowness, lane) = points.Lowness[row];
        Lane(ref location.LogSpread, lane) = values.LogSpread[row];
        Lane(ref location.LevelDb, lane) = values.LevelDb[row] - levels[lane];
        Lane(ref location.PerReading, lane) = Lane(ref location.PerBin, lane) = 1;
        Lane(ref location.WallsDb, lane) = values.WallsDb[row];
        for (int k = 0; k < rays; k++)
        {
            Lane(ref location.Ray[k].Share, lane) = values.Shares[sources[(lane * Location.Rays) + k]][row];
        }
    }

    /// <summary>Works out what follows from the loaded lanes, whatever the covariance.</summary>
    public void Complete()
    {
        for (int j = 0; j < size; j++)
        {
            Complete(ref locations[j]);
        }
    }

    /// <summary>The same for a location whose lanes have been placed.</summary>
    [MethodImpl(Hot)]
    public void Complete(ref Location location)
    {
        for (int k = 0; k < rays; k++)
        {
            Vector<float> dx = location.X - origins[k].X, dy = location.Y - origins[k].Y, dz = location.Z - origins[k].Z;
            var square = (dx * dx) + (dy * dy) + (dz * dz) + All(1f);
            ref var ray = ref location.Ray[k];
            var relative = square * All(1 / (trend.Datum.ReferenceDistanceM * trend.Datum.ReferenceDistanceM));
            ray.LogRange = All(0.5f) * Log(relative);

            // Far shadows are cast by far buildings too, so their angles are finer: directions are scaled by the root of the range.
            var inverse = Vector.SquareRoot(Vector.SquareRoot(relative) / square);
            (ray.East, ray.North, ray.Up) = (dx * inverse, dy * inverse, dz * inverse);
        }

        // A weighted mean of the squared residuals around it, drawn towards what the formula expects.
        var expected = Exp(location.LogSpread + location.LogSpread);
        Vector<float> total = All(0.1), sum = total * expected, near = All(1f) / reach.Vectors()[0], tall = All(4);
        foreach (ref readonly var other in locations.AsSpan())
        {
            Vector<float> dx = location.X - other.X, dy = location.Y - other.Y, dz = location.Z - other.Z;
            var weight = All(1f) / (All(1f) + (((dx * dx) + (dy * dy) + (tall * dz * dz)) * near));
            weight = (weight * weight * weight) & Vector.AsVectorSingle(Vector.LessThanOrEqual(other.PerBin, All(2f)));
            total += weight;
            sum += weight * other.ResidualDb * other.ResidualDb;
        }

        location.Roughness = All(0.5f) * Log((sum / (total * expected)) + All(0.01f));
    }

    [MethodImpl(Hot)]
    public void Factor(Covariance covariance, Factored into)
    {
        for (int j = 0; j < size; j++)
        {
            covariance.Embed(locations[j], out into.Locations[j]);
            var row = into.Matrix.AsSpan(SimdCholesky.RowStart(j), j + 1);
            covariance.Between(into.Locations[j], into.Locations.AsSpan(0, j), row);
            (row[j], into.Whitened[j]) = (into.Locations[j].Variance, locations[j].ResidualDb);
        }

        SimdCholesky.Factor(into.Matrix, size);
        SimdCholesky.SolveLower(into.Matrix, into.Whitened);
    }

    [MethodImpl(Inline)]
    public static ref float Lane(ref Vector<float> vector, int lane) => ref Unsafe.Add(ref Unsafe.As<Vector<float>, float>(ref vector), lane);

    /// <summary>The systems under one covariance. One thread's workspace.</summary>
    internal sealed class Factored(int size)
    {
        private readonly Vector<float>[] row = new Vector<float>[size];

        public Covariance.Embedded[] Locations { get; } = new Covariance.Embedded[size];

        public Vector<float>[] Matrix { get; } = new Vector<float>[SimdCholesky.RowStart(size)];

        public Vector<float>[] Whitened { get; } = new Vector<float>[size];

        /// <summary>The residual to expect at a location, and its variance.</summary>
        [MethodImpl(Hot)]
        public (Vector<float> Mean, Vector<float> Variance) Predict(Covariance covariance, in Location location)
        {
            covariance.Embed(location, out var embedded);
            covariance.Between(embedded, Locations, row);
            SimdCholesky.SolveLower(Matrix, row);
            Vector<float> mean = default, variance = embedded.Variance;
            for (int j = 0; j < row.Length; j++)
            {
                mean += row[j] * Whitened[j];
                variance -= row[j] * row[j];
            }

            return (mean, Max(variance, embedded.Variance * All(1e-4f)));
        }
    }
}
