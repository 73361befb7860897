using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Sites;

/// <summary>What is known of the place where a survey was taken, in the survey's frame.</summary>
internal sealed record Site
{
    public static Site Open { get; } = new();

    public IReadOnlyList<Building> Buildings { get; init; } = [];
}
