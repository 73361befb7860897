using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Estimation;

/// <summary>What is settled about a source, as against the numbers that a fit moves.</summary>
internal sealed record SourceTraits
{
    public static SourceTraits Plain { get; } = new();

    public bool Beam { get; init; }

    public bool FixedPlace { get; init; }

    /// <summary>If set, its strength is held, and is its level at 1 m.</summary>
    public bool FixedPower { get; init; }

    /// <summary>The source as the operator gave it, where it was not found by a search.</summary>
    public Sources.Source? Given { get; init; }

    /// <summary>Each of <see cref="Skyline"/>'s measures on its path to each point; null with no buildings.</summary>
    public float[][]? Obstruction { get; init; }

    /// <summary>What each reading's receiver, by its shadow map, adds to a source at this place; null if none has a map.</summary>
    public float[]? HeardDb { get; init; }
}

/// <summary>One account of a survey: its sources, and the terms that they share. Places and levels are in the survey's <see cref="Datum"/>.</summary>
internal sealed class Hypothesis(double[] values, SourceTraits[] traits)
{
    public double[] Values { get; } = values;

    public SourceTraits[] Traits { get; } = traits;

    public int Count => Traits.Length;

    public int SharedCount => Values.Length - (Count * SourceTerm.Count);

    public ref double this[int term] => ref Values[term];

    public ref double this[int source, int term] => ref Values[Slot(source, term)];

    public int Slot(int source, int term) => SharedCount + (source * SourceTerm.Count) + term;

    public Point3 Place(int source) => new(this[source, SourceTerm.X], this[source, SourceTerm.Y], Math.Exp(this[source, SourceTerm.Height]));

    public Hypothesis Copy() => new([.. Values], [.. Traits]);

    public Hypothesis With(Point3 place, double strengthDb, SourceTraits traits) =>
        new([.. Values, place.X, place.Y, Math.Log(Math.Max(place.Z, 1e-3)), strengthDb, .. new double[SourceTerm.Count - SourceTerm.Bearing]], [.. Traits, traits]);

    public Hypothesis Without(int source) => new(
        [.. Values.AsSpan(0, Slot(source, 0)), .. Values.AsSpan(Slot(source + 1, 0))],
        [.. Traits.AsSpan(0, source), .. Traits.AsSpan(source + 1)]);
}
