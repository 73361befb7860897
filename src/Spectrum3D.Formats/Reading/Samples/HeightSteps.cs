using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>The steps that bring a log's or a track's heights to above ground.</summary>
internal static class HeightSteps
{
    public static ReadingStep Start(ImportOptions options, TableTraits traits, Work work, SkippedRows skipped, ReadingStep next)
    {
        var aboveGround = TerrainStep.Heights(options, traits, work, skipped, next);
        return new GeoidStep(options, traits, work, new StreetLevelStep(options, traits, work, aboveGround));
    }
}
