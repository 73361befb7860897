namespace Spectrum3D.Engine.Inference;

/// <summary>The moves that keep the number of sources.</summary>
internal sealed class Walk(Posterior posterior, ChainState state, SeededRandom random)
{
    /// <summary>The share of steps that draw a score afresh from its prior, which crosses between its modes.</summary>
    private const double Redraws = 0.15;

    private readonly StepSize[] sharedSteps = Array.ConvertAll(posterior.Shared, _ => new StepSize(0.7, 2));
    private readonly StepSize[] ownSteps = Array.ConvertAll(posterior.Unknown.Own, _ => new StepSize(0.7, 2));
    private readonly StepSize positionStep = new(0.5, 2), levelStep = new(2, 10), commonStep = new(2, 10);

    public bool Adapting { get; set; } = true;

    public void Shared(int parameter)
    {
        var (score, value) = (state.Scores[parameter], state.Values[parameter]);
        var (next, logRatio, step) = Propose(score, sharedSteps[parameter]);
        (state.Scores[parameter], state.Values[parameter]) = (next, posterior.Shared[parameter].ValueAt(next));
        for (int k = 0; parameter < posterior.PathParameterCount && k < state.Sources.Count; k++)
        {
            state.Edit(k);
            state.Compensate(k);
        }

        if (!Decide(logRatio, step))
        {
            (state.Scores[parameter], state.Values[parameter]) = (score, value);
        }
    }

    public void Own(int k, int parameter)
    {
        var (next, logRatio, step) = Propose(state.Sources[k].Scores[parameter], ownSteps[parameter]);
        var (first, end) = parameter == SourcePrior.Height ? Mast(k) : (k, k + 1);
        for (int j = first; j < end; j++)
        {
            state.Edit(j).SetScore(parameter, next);
            state.Compensate(j);
        }

        Decide(logRatio, step);
    }

    /// <summary>A step in proportion to the distance of the nearest readings.</summary>
    public void Position(int k)
    {
        var (from, scaleM) = (state.Sources[k].Position, state.Sources[k].ScaleM);
        double size = positionStep.Draw(random), east = random.Normal(), north = random.Normal();
        MoveTo(k, from.X + (size * scaleM * east), from.Y + (size * scaleM * north));
        double ratio = scaleM / state.Sources[k].ScaleM;
        Decide((2 * Math.Log(ratio)) + (((east * east) + (north * north)) * (1 - (ratio * ratio)) / 2), positionStep);
    }

    /// <summary>A leap to anywhere, half of the time with another height and antenna.</summary>
    public void Leap(int k)
    {
        var from = state.Sources[k].Position;
        var (x, y) = posterior.PositionProposal.Draw(random);
        MoveTo(k, x, y, redraw: !posterior.IsCosited && random.Uniform() < 0.5);
        Decide(posterior.PositionProposal.LogDensity(from.X, from.Y) - posterior.PositionProposal.LogDensity(x, y), null);
    }

    /// <summary>A leap to the mirror image in the line through two places of the survey, since a straight road cannot tell its sides apart.</summary>
    public void Mirror(int k)
    {
        var (places, datum) = (posterior.Observations.Places, posterior.Observations.Datum);
        var (a, b) = (datum.ToLocal(places[random.Below(places.Length)]), datum.ToLocal(places[random.Below(places.Length)]));
        var from = state.Sources[k].Position;
        double dx = b.X - a.X, dy = b.Y - a.Y;
        double across = 2 * (((from.X - a.X) * dy) - ((from.Y - a.Y) * dx)) / ((dx * dx) + (dy * dy) + 1e-12);
        MoveTo(k, from.X - (across * dy), from.Y + (across * dx));
        Decide(0, null);
    }

    public void Level(int k)
    {
        state.Amplify(k, levelStep.Draw(random) * random.Normal());
        Decide(0, levelStep);
    }

    /// <summary>Shifts all levels together, and then the typical level alone.</summary>
    public void CommonLevel()
    {
        double gainDb = commonStep.Draw(random) * random.Normal();
        for (int k = 0; k < state.Sources.Count; k++)
        {
            if (state.Sources[k].Prior.LevelDb is not { IsFixed: true })
            {
                state.Amplify(k, gainDb);
            }
        }

        state.TypicalLevelDb += gainDb;
        Decide(0, commonStep);
        state.TypicalLevelDb += (state.Sources.Count == 0 ? posterior.TypicalLevelDb : posterior.LevelSpreadDb).Width * random.Normal();
        Decide(0, null);
    }

    private (int First, int End) Mast(int k) => posterior.IsCosited ? (0, state.Sources.Count) : (k, k + 1);

    private void MoveTo(int k, double x, double y, bool redraw = false)
    {
        var (first, end) = Mast(k);
        for (int j = first; j < end; j++)
        {
            var source = state.Edit(j);
            foreach (int parameter in redraw ? source.Prior.Free : [])
            {
                source.SetScore(parameter, random.Normal());
            }

            state.Place(source, x, y);
            state.Compensate(j);
        }
    }

    private (double Score, double LogRatio, StepSize? Step) Propose(double score, StepSize step)
    {
        if (random.Uniform() < Redraws)
        {
            return (random.Normal(), 0, null);
        }

        double next = score + (step.Draw(random) * random.Normal());
        return (next, ((score * score) - (next * next)) / 2, step);
    }

    private bool Decide(double logRatio, StepSize? step)
    {
        bool accepted = state.Decide(logRatio);
        if (Adapting)
        {
            step?.Adapt(accepted);
        }

        return accepted;
    }
}
