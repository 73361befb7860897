using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Simulation;

/// <summary>Transmitters among buildings and hills, whose true level is known everywhere. As a field it shows the moment <see cref="TimeS"/>.</summary>
/// <param name="Grid">The cells of its true map, which samples are drawn from.</param>
internal sealed record Scene(Channel Channel, Grid Grid, IReadOnlyList<Emitter> Emitters, IReadOnlyList<Building> Buildings) : ILevelField
{
    public const double DefaultNoiseFloorDbm = -130;

    public const double DefaultShadowingRangeM = 50;

    /// <summary>Points per task: enough to share a tracer, few enough to stop soon in a large city.</summary>
    private const int ChunkPoints = 320;

    /// <summary>Among clutter, a source is left out where its mean level is this far under the floor.</summary>
    private const double NegligibleDb = 20;

    /// <summary>Null for flat ground. Buildings stand on it, and their rays are traced as if it were flat.</summary>
    public Terrain? Terrain { get; init; }

    public Clutter? Clutter { get; init; }

    public Interior? Interior { get; init; }

    /// <summary>The corners of the way on which it is surveyed; empty where readings are scattered.</summary>
    public IReadOnlyList<Point3> Route { get; init; } = [];

    /// <summary>How it is surveyed, unless the caller says otherwise.</summary>
    public SampleOptions Sampling { get; init; } = new();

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

    /// <summary>Whether its transmitters are logged each under its own name.</summary>
    public bool IsLog => Emitters.Count > 0 && Emitters.All(emitter => emitter.Identity is not null);

    /// <summary>The sources that are on at <see cref="TimeS"/>, where they are then.</summary>
    public IReadOnlyList<Source> Sources =>
        [.. Emitters.Where(emitter => emitter.IsOn(TimeS)).Select(emitter => emitter.Source with { Position = emitter.PositionAt(TimeS) })];

    public Channel ChannelOf(Emitter emitter) => emitter.Identity is not { } identity ? Channel : Channel with
    {
        FrequencyMHz = identity.FrequencyMHz ?? Channel.FrequencyMHz,
        Transmitter = identity.Transmitter,
        Name = identity.Name,
        Site = identity.Site,
    };

    /// <summary>The scene with one of its emitters alone, which is the truth for that transmitter's readings.</summary>
    public Scene Only(int index) =>
        this with { Channel = ChannelOf(Emitters[index]), Emitters = [Emitters[index] with { ShadowNumber = Emitters[index].ShadowNumber ?? index }] };

    /// <summary>The distance beyond which an emitter's mean level is under a given one; infinite without clutter.</summary>
    public double ReachM(Emitter emitter, double levelDbm)
    {
        double spareDb = emitter.Source.PowerDbm - Decibel.FirstMetreLoss(emitter.Identity?.FrequencyMHz ?? Channel.FrequencyMHz) - levelDbm;
        return Clutter?.Shorten(Math.Pow(10, spareDb / 20)) ?? double.PositiveInfinity;
    }

    public LevelMap TrueMap(Work work) =>
        new("Truth", Channel, Grid, MapBuilder.Fill(this, Grid, work).RssDbm, null) { Sources = Sources, Buildings = Buildings, Terrain = Terrain };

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
        var shadows = Emitters.Select((emitter, i) => ShadowingDb > 0 ? Shadow(emitter.ShadowNumber ?? i) : null).ToArray();

        // Points of one column follow each other, so that they share its ground tracks.
        int[] order = [.. Enumerable.Range(0, x.Length)];
        Array.Sort(Array.ConvertAll(order, row => x[row] + (Math.PI * 1e3 * y[row])), order);

        var levels = new double[x.Length];
        int chunks = (x.Length + ChunkPoints - 1) / ChunkPoints;
        work.For(chunks, chunk =>
        {
            work.Progress("Tracing rays", (double)chunk / chunks);
            var rows = order.AsSpan(chunk * ChunkPoints, Math.Min(ChunkPoints, x.Length - (chunk * ChunkPoints)));
            var ridges = Terrain is null ? null : new Ridges(Terrain);
            var tallies = new (int SourcesOn, double MostMw)[rows.Length];
            for (int i = 0; i < Emitters.Count; i++)
            {
                var emitter = Emitters[i];
                double powerMw = Math.Pow(10, emitter.Source.PowerDbm / 10);
                double frequencyMHz = emitter.Identity?.FrequencyMHz ?? Channel.FrequencyMHz, reachM = ReachM(emitter, NoiseFloorDbm - NegligibleDb);
                var tracer = new RayTracer(footprints, frequencyMHz, GroundReflects);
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
                    var place = new Point3(x[row], y[row], Math.Max(0, z[row]));
                    int source = tallies[n].SourcesOn++;
                    if (aim.Position.HorizontalDistanceTo(place) > reachM)
                    {
                        continue;
                    }

                    if (aim != aimed)
                    {
                        work.Cancellation.ThrowIfCancellationRequested();
                        tracer.Aim(emitter, aim.Position, aim.X, aim.Y);
                        ridges?.Aim(aim.Position, place, frequencyMHz);
                        aimed = aim;
                    }

                    double shadowing = shadows[i] is { } shadow ? Math.Pow(10, shadow.Db(new Point3(x[row], y[row], z[row])) / 10) : 1;
                    double receivedMw = powerMw * shadowing * tracer.Gain(place.Z) * UntracedGain(emitter, aim.Position, place, ridges);
                    levels[row] += receivedMw;
                    if (strongest is not null && receivedMw > tallies[n].MostMw)
                    {
                        (strongest[row], tallies[n].MostMw) = (source, receivedMw);
                    }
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

    private ShadowField Shadow(int number) => new(ShadowingDb, ShadowingRangeM, new SeededRandom(ShadowingSeed, -1 - number));

    /// <summary>What the antenna's elevation pattern, the hills, the clutter and the interior leave of all rays alike.</summary>
    private double UntracedGain(Emitter emitter, Point3 from, Point3 to, Ridges? ridges)
    {
        double runM = from.HorizontalDistanceTo(to), riseM = to.Z - from.Z + (ridges?.RiseM ?? 0);
        double gain = emitter.ElevationGain(runM, riseM) * (Clutter?.Gain(runM) ?? 1);
        if (ridges is not null)
        {
            // The tracer measured the path as if the ground were flat.
            double spreading = Math.Max(1, from.DistanceTo(to)) / Math.Max(1, double.Hypot(runM, riseM));
            gain *= spreading * spreading * ridges.Gain(to.Z);
        }

        return Interior is null ? gain : gain * Math.Pow(10, -Interior.LossDb(from, to) / 10);
    }
}
