namespace Spectrum3D.Engine.Surveys;

/// <summary>How a building's floor numbers map to heights: floor <paramref name="Lowest"/> starts at the ground.</summary>
internal sealed record Storeys(double HeightM, int Lowest)
{
    /// <summary>A phone in the hand, above the floor.</summary>
    public const double HandHeightM = 1.2;

    /// <summary>The floor that a height above ground is on.</summary>
    public int FloorAt(double z) => Lowest + (int)Math.Floor(z / HeightM);

    /// <summary>The height of a floor's slab above ground.</summary>
    public double BaseOf(int floor) => (floor - Lowest) * HeightM;
}
