namespace Spectrum3D.Engine.Inference;

/// <summary>The size of one kind of random-walk step, which is tuned during the burn-in towards the usual acceptance rate.</summary>
internal sealed class StepSize(double size, double largest)
{
    private const double Shrink = 0.88, Grow = 1.22;

    /// <summary>The size times a factor of 1/e to e, since one size does not suit every source.</summary>
    public double Draw(SeededRandom random) => size * Math.Exp(random.Uniform(-1, 1));

    public void Adapt(bool accepted) => size = Math.Min(size * (accepted ? Grow : Shrink), largest);
}
