using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Simulation;

/// <summary>Transmitters among buildings, whose true level is known everywhere. As a field it shows the moment <see cref="TimeS"/>.</summary>
/// <param name="Grid">The cells of its true map, which samples are drawn from.</param>
internal sealed record Scene(Channel Channel, Grid Grid, IReadOnlyList<Emitter> Emitters, IReadOnlyList<Building> Buildings) : ILevelField
{
    public const double DefaultNoiseFloorDbm = -130;

    public const double DefaultShadowingRangeM = 50;

    /// <summary>Points per task: enough to share a tracer, few enough to stop soon in a large city.</summary>
    private const int ChunkPoints = 320;

    /// <summary>Added in power everywhere, so that a scene with no source on still has a level.</summary>
    public double NoiseFloorDbm { get; init; } = DefaultNoiseFloorDbm;

    /// <summary>One sigma of the shadowing by what the scene leaves out, such as trees. Each source has its own.</summary>
    public double ShadowingDb { get; init; }

    /// <summary>The distance over which the shadowing's correlation falls to 1/e.</summary>
    public double ShadowingRangeM { get; init; } = DefaultShadowingRangeM;

    public int ShadowingSeed { get; init; } = Work.DefaultSeed;

    /// <summary>Without it, and without buildings, the scene is free space.</summary>
    public bool GroundReflects { get; init; } = true;

    /// <summary>The UTC time of second 0.</summary>
    public DateTime Start { get; init; } = new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public double TimeS { get; init; }

    public bool IsSteady => Emitters.All(emitter => emitter.IsSteady);

    /// <summary>The sources that are on at <see cref="TimeS"/>, where they are then.</summary>
    public IReadOnlyList<Source> Sources =>
        [.. Emitters.Where(emitter => emitter.IsOn(TimeS)).Select(emitter => emitter.Source with { Position = emitter.PositionAt(TimeS) })];

    public LevelMap TrueMap(Work work) =>
        new("Truth", Channel, Grid, MapBuilder.Fill(this, Grid, work).RssDbm, null) { Sources = Sources, Buildings = Buildings };

    public (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, Work work)
    {
        var none = new float[x.Length];
        Array.Fill(none, float.NaN);
        return (Array.ConvertAll(Levels(x, y, z, null, work), level => (float)level), none);
    }

    /// <summary>The level in dBm at each point, at its own time if times are given.</summary>
    /// <param name="strongest">Takes, for each point, the place among the sources then on of the one that is strongest there.</param>
    public double[] Levels(double[] x, double[] y, double[] z, double[]? timesS, Work work, int[]? strongest = null)
    {
        var footprints = Buildings.Select(building => new Footprint(building)).ToArray();
        var shadows = Emitters.Select((_, i) => ShadowingDb > 0 ? new ShadowField(ShadowingDb, ShadowingRangeM, new SeededRandom(ShadowingSeed, -1 - i)) : null).ToArray();

        // Points of one column follow each other, so that they share its ground tracks.
        int[] order = [.. Enumerable.Range(0, x.Length)];
        Array.Sort(Array.ConvertAll(order, row => x[row] + (Math.PI * 1e3 * y[row])), order);

        var levels = new double[x.Length];
        int chunks = (x.Length + ChunkPoints - 1) / ChunkPoints;
        work.For(chunks, chunk =>
        {
            work.Progress("Tracing rays", (double)chunk / chunks);
            var rows = order.AsSpan(chunk * ChunkPoints, Math.Min(ChunkPoints, x.Length - (chunk * ChunkPoints)));
            var tracer = new RayTracer(footprints, Channel.FrequencyMHz, GroundReflects);
            var tallies = new (int SourcesOn, double MostMw)[rows.Length];
            for (int i = 0; i < Emitters.Count; i++)
            {
                var emitter = Emitters[i];
                double powerMw = Math.Pow(10, emitter.Source.PowerDbm / 10);
                (Point3, double, double)? aimed = null;
                for (int n = 0; n < rows.Length; n++)
                {
                    int row = rows[n];
                    double timeS = timesS?[row] ?? TimeS;
                    if (!emitter.IsOn(timeS))
                    {
                        continue;
                    }

                    var aim = (Position: emitter.PositionAt(timeS), X: x[row], Y: y[row]);
                    if (aim != aimed)
                    {
                        work.Cancellation.ThrowIfCancellationRequested();
                        tracer.Aim(emitter, aim.Position, aim.X, aim.Y);
                        aimed = aim;
                    }

                    double shadowing = shadows[i] is { } shadow ? Math.Pow(10, shadow.Db(new Point3(x[row], y[row], z[row])) / 10) : 1;
                    double receivedMw = powerMw * shadowing * tracer.Gain(Math.Max(0, z[row]));
                    levels[row] += receivedMw;
                    if (strongest is not null && receivedMw > tallies[n].MostMw)
                    {
                        (strongest[row], tallies[n].MostMw) = (tallies[n].SourcesOn, receivedMw);
                    }

                    tallies[n].SourcesOn++;
                }
            }

            double floorMw = Math.Pow(10, NoiseFloorDbm / 10);
            foreach (int row in rows)
            {
                levels[row] = 10 * Math.Log10(levels[row] + floorMw);
            }
        });
        return levels;
    }
}
