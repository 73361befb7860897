using System.Numerics;
using System.Runtime.CompilerServices;

namespace Spectrum3D.Engine.Mapping.ResidualKriging;

/// <summary>One place in each lane, with what the <see cref="Covariance"/> needs to know of it.</summary>
internal struct Location
{
    /// <summary>The sources that count at a location: those strongest around it.</summary>
    public const int Rays = 3;

    public Vector<float> X, Y, Z, Lowness, LogSpread, LevelDb, WallsDb, ResidualDb;

    /// <summary>One over the number of readings, and of separate bins, that its residual is the mean of.</summary>
    public Vector<float> PerReading, PerBin;

    /// <summary>ln of how large the residuals around it are, against what the formula expects.</summary>
    public Vector<float> Roughness;

    public RayArray Ray;

    [InlineArray(Rays)]
    internal struct RayArray
    {
        private Ray first;
    }
}

/// <summary>A location as one source sees it: its direction, its range, and the source's part of the power there.</summary>
internal struct Ray
{
    public Vector<float> East, North, Up, LogRange, Share;
}
