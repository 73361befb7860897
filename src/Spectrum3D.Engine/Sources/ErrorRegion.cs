namespace Spectrum3D.Engine.Sources;

/// <summary>The ground that holds a source with a probability of 95%. It may be an ellipse, a wedge, a ring or several patches.</summary>
/// <param name="Rings">
/// Outlines and their holes, by the even-odd rule, in metres east and north of the source. A ring does not repeat its first corner.
/// </param>
internal sealed record ErrorRegion(IReadOnlyList<(double X, double Y)[]> Rings)
{
    public bool Equals(ErrorRegion? other) =>
        other is not null && Rings.Count == other.Rings.Count && Rings.Zip(other.Rings).All(pair => pair.First.SequenceEqual(pair.Second));

    public override int GetHashCode() => Rings.Count;
}
