using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Measurements;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Propagation;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Inference;

/// <summary>Where one Markov chain stands. A move edits a trial copy of it, and then has it accepted or rejected by Metropolis and Hastings's rule.</summary>
internal sealed class ChainState
{
    private readonly Posterior posterior;
    private readonly SeededRandom random;
    private readonly IMeasurement[] measurements;
    private readonly Paths paths;
    private readonly Stack<SourceState> spare = [];
    private readonly List<SourceState> made = [], replaced = [];
    private readonly List<SourceState> before = [];
    private readonly Emission[] emissions;
    private readonly float[] heard;
    private double typicalBefore, logPrior;

    public ChainState(Posterior posterior, SeededRandom random)
    {
        (this.posterior, this.random) = (posterior, random);
        measurements = [.. posterior.Measurements.Select(measurement => measurement.Fork())];
        emissions = new Emission[posterior.Given.Count + Math.Max(posterior.MostSources, posterior.LeastSources) + 1];
        paths = new Paths(posterior.Observations.Points);
        Scores = new double[posterior.Shared.Length];
        Values = Array.ConvertAll(posterior.Shared, parameter => parameter.ValueAt(0));
        heard = [.. posterior.Observations.Weight.Select((weight, i) => i < posterior.Observations.HeardLength ? weight : 1e-6f)];
    }

    /// <summary>Of the shared parameters. A move that changes one puts it back itself.</summary>
    public double[] Scores { get; }

    public double[] Values { get; }

    public List<SourceState> Sources { get; } = [];

    public double TypicalLevelDb { get; set; }

    public double LogLikelihood { get; private set; }

    /// <summary>The power of the likelihood, which rises while the chain anneals.</summary>
    public double LearningRate { get; set; }

    /// <summary>Takes the trial as it stands.</summary>
    public void Commit() => Keep(Likelihood(), Prior());

    /// <summary>Goes to where another chain stands.</summary>
    public void Adopt(ChainState other)
    {
        other.Scores.CopyTo(Scores, 0);
        other.Values.CopyTo(Values, 0);
        TypicalLevelDb = other.TypicalLevelDb;
        while (Sources.Count > 0)
        {
            Remove(0);
        }

        foreach (var source in other.Sources)
        {
            Sources.Add(Make(source.Prior));
            Sources[^1].CopyParameters(source);
            Propagate(Sources[^1]);
            Emit(Sources[^1]);
        }

        Commit();
    }

    /// <summary>Accepts or rejects the trial.</summary>
    /// <param name="logRatio">What the ratio of the densities lacks: the priors of scores, the proposal's ratio and its Jacobian.</param>
    public bool Decide(double logRatio)
    {
        double prior = Prior(), likelihood = Likelihood();
        if (Math.Log(1 - random.Uniform()) < (LearningRate * (likelihood - LogLikelihood)) + prior - logPrior + logRatio)
        {
            Keep(likelihood, prior);
            return true;
        }

        Recycle(made);
        Sources.Clear();
        Sources.AddRange(before);
        TypicalLevelDb = typicalBefore;
        return false;
    }

    /// <summary>Puts a copy of a source in its place, to be edited and then evaluated.</summary>
    public SourceState Edit(int k)
    {
        var copy = Make(Sources[k].Prior);
        copy.CopyParameters(Sources[k]);
        replaced.Add(Sources[k]);
        Sources[k] = copy;
        return copy;
    }

    /// <summary>Adds a source whose own parameters are drawn from their priors.</summary>
    public SourceState Add(SourcePrior prior, double x, double y, double spread = 1)
    {
        var source = Make(prior);
        (source.Prior, source.MeasuredAt) = (prior, null);
        for (int p = 0; p < prior.Own.Length; p++)
        {
            source.SetScore(p, spread * random.Normal());
        }

        Place(source, x, y);
        Sources.Add(source);
        return source;
    }

    public void Remove(int k)
    {
        replaced.Add(Sources[k]);
        Sources.RemoveAt(k);
    }

    public void Place(SourceState source, double x, double y)
    {
        source.Position = source.Position with { X = x, Y = y };
        source.PositionLogPrior = source.Prior.IsPinned ? 0 : posterior.PositionPrior.LogDensity(x, y);
    }

    /// <summary>Works out a source's gain to every bin.</summary>
    [MethodImpl(Hot)]
    public void Propagate(SourceState source)
    {
        paths.Trace(source.Position, source.Values[SourcePrior.Blur]);
        Array.Clear(source.GainDb);
        bool moved = source.MeasuredAt != source.Position;
        source.MeasuredAt = source.Position;
        for (int t = 0; t < source.Measures.Length; t++)
        {
            var term = posterior.Terms[t];
            source.Measures[t] = moved ? term.Measure(source.Position, paths.Points) : source.Measures[t];
            term.AddGain(paths, source.Measures[t], Values, source.Values, source.GainDb);
        }

        Span<Vector<float>> nearness = source.Nearness.Vectors(), squares = paths.SquaredLength.Vectors(), reach = source.Prior.Reach is { } mask ? mask.Vectors() : default;
        Vector<float> sum = default, unit = All(paths.Points.Datum.ExtentM * paths.Points.Datum.ExtentM);
        for (int v = 0; v < nearness.Length; v++)
        {
            var inverse = unit / squares[v];
            nearness[v] = reach.IsEmpty ? inverse * inverse : inverse * inverse * reach[v];
            sum += inverse * inverse;
        }

        source.ScaleM = paths.Points.Datum.ExtentM / Math.Sqrt(Math.Sqrt(nearness.IsEmpty ? 100 : Vector.Sum(sum)));
    }

    /// <summary>Works out a source's power at every bin, from its level and its gains.</summary>
    [MethodImpl(Hot)]
    public static void Emit(SourceState source)
    {
        Span<Vector<float>> gains = source.GainDb.Vectors(), powers = source.Power.Vectors(), reach = source.Prior.Reach is { } mask ? mask.Vectors() : default;
        var level = All(source.LevelDb);
        for (int v = 0; v < gains.Length; v++)
        {
            var power = Exp(All(Decibel.ToLog) * (gains[v] + level));
            powers[v] = reach.IsEmpty ? power : power * reach[v];
        }
    }

    /// <summary>
    /// Evaluates an edited source, and shifts its level so that the bins around it hear it as loudly as before. The shift depends on no level
    /// and is undone by the reverse move, so it leaves the acceptance ratio as it is.
    /// </summary>
    public void Compensate(int k)
    {
        var (source, old) = (Sources[k], before[k]);
        Propagate(source);
        if (source.Prior.LevelDb is not { IsFixed: true })
        {
            double shiftDb = MeanFallDb(k, old, source);
            source.LevelDb += shiftDb;
            TypicalLevelDb += shiftDb / Sources.Count;
        }

        Emit(source);
    }

    /// <summary>Changes a source's level alone.</summary>
    public void Amplify(int k, double gainDb)
    {
        var (old, source) = (Sources[k], Edit(k));
        old.GainDb.CopyTo(source.GainDb, 0);
        old.Nearness.CopyTo(source.Nearness, 0);
        source.ScaleM = old.ScaleM;
        source.LevelDb += gainDb;
        Emit(source);
    }

    public Draw ToDraw(bool attributed)
    {
        var sources = new DrawnSource[Sources.Count];
        for (int k = 0; k < sources.Length; k++)
        {
            var shares = new float[attributed ? Padded(measurements.Sum(measurement => measurement.Count)) : 0];
            var (most, excessDb) = (0.0, 0.0);
            for (int m = 0, start = 0; attributed && m < measurements.Length; start += measurements[m++].Count)
            {
                var said = measurements[m].Attribute(Values, Emissions(), k, shares.AsSpan(start, measurements[m].Count));
                (most, excessDb) = (Math.Max(most, said.Share), excessDb + said.ExcessDb);
            }

            sources[k] = new DrawnSource(Sources[k].Prior, Sources[k].Position, Sources[k].LevelDb, [.. Sources[k].Values], shares) { IsHeard = most > 0.5, ExcessDb = excessDb };
        }

        return new Draw([.. Values], TypicalLevelDb, sources, LogLikelihood);
    }

    private ReadOnlySpan<Emission> Emissions()
    {
        for (int k = 0; k < Sources.Count; k++)
        {
            emissions[k] = Sources[k];
        }

        return emissions.AsSpan(0, Sources.Count);
    }

    [MethodImpl(Hot)]
    private double MeanFallDb(int k, SourceState old, SourceState source)
    {
        Vector<float> sum = default, total = default;
        Span<Vector<float>> oldNear = old.Nearness.Vectors(), near = source.Nearness.Vectors(), weights = heard.Vectors();
        Span<Vector<float>> oldGain = old.GainDb.Vectors(), gain = source.GainDb.Vectors();
        for (int v = 0; v < weights.Length; v++)
        {
            var own = All(0.5f) * (oldNear[v] + near[v]);
            var all = own + All(1e-20f);
            for (int j = 0; j < before.Count; j++)
            {
                all += j == k ? default : before[j].Nearness.Vectors()[v];
            }

            var weight = weights[v] * own / all;
            sum += weight * (oldGain[v] - gain[v]);
            total += weight;
        }

        return Vector.Sum(sum) / (Vector.Sum(total) + 1e-20);
    }

    private double Likelihood()
    {
        double sum = 0;
        foreach (var measurement in measurements)
        {
            sum += measurement.LogLikelihood(Values, Emissions()) / (measurement.IsTempered ? 1 : posterior.LearningRate);
        }

        return sum;
    }

    /// <summary>Of the positions and the levels. A mast's position counts once.</summary>
    private double Prior()
    {
        double sum = -posterior.TypicalLevelDb.Cost(TypicalLevelDb);
        foreach (var source in Sources)
        {
            sum += source.PositionLogPrior / (posterior.IsCosited ? Sources.Count : 1);
            sum -= source.Prior.LevelDb?.Cost(source.LevelDb) ?? -posterior.LevelSpreadDb.LogDensity(source.LevelDb - TypicalLevelDb);
        }

        return sum - (posterior.MostSources > 1 ? posterior.TwinPenalty * Twins() : 0);
    }

    /// <summary>About how many pairs of sources are no further apart than from their nearest readings, as in a Strauss process.</summary>
    private double Twins()
    {
        double pairs = 0;
        for (int k = 1; k < Sources.Count; k++)
        {
            for (int j = 0; j < k; j++)
            {
                double reachM = Tuning.TwinReach * Math.Sqrt(Sources[k].ScaleM * Sources[j].ScaleM);
                double apart = Sources[k].Position.HorizontalDistanceTo(Sources[j].Position) / reachM;
                pairs += 1 / (1 + (apart * apart * apart * apart));
            }
        }

        return pairs;
    }

    private SourceState Make(SourcePrior prior)
    {
        made.Add(spare.TryPop(out var source) ? source : new SourceState(heard.Length, prior.Own.Length, posterior.Terms.Count, prior));
        return made[^1];
    }

    private void Keep(double likelihood, double prior)
    {
        (LogLikelihood, logPrior, typicalBefore) = (likelihood, prior, TypicalLevelDb);
        Recycle(replaced);
        before.Clear();
        before.AddRange(Sources);
    }

    private void Recycle(List<SourceState> unused)
    {
        foreach (var source in unused)
        {
            spare.Push(source);
        }

        made.Clear();
        replaced.Clear();
    }
}
