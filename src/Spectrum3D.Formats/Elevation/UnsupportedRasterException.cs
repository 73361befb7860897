namespace Spectrum3D.Formats.Elevation;

/// <summary>A sound raster in an encoding or projection that is not read. The message is the cause; the catcher adds the remedy.</summary>
/// <param name="lacksProjection">Whether gdalwarp must be told the raster's projection too.</param>
internal sealed class UnsupportedRasterException(string cause, bool lacksProjection = false) : Exception(cause)
{
    public bool LacksProjection { get; } = lacksProjection;
}
