using System.Management.Automation;

namespace Spectrum3D.Hosting;

/// <summary>The category of each error id. They are listed here so that the engine and the formats need not know PowerShell's.</summary>
internal static class ErrorCategories
{
    /// <summary>An id that is not listed is a fault in the data, as most are.</summary>
    public static ErrorCategory Of(string id) => id switch
    {
        "FileNotFound" or "FrequencyNotFound" or "PathNotFound" or "ReferenceNotFound" => ErrorCategory.ObjectNotFound,
        "FileExists" => ErrorCategory.ResourceExists,
        "AccessDenied" => ErrorCategory.PermissionDenied,
        "FileError" => ErrorCategory.OpenError,
        "WriteFailed" => ErrorCategory.WriteError,
        "InternalError" => ErrorCategory.NotSpecified,

        "ArchiveTooLarge" or "GridTooLarge" or "PictureTooLarge" or "LineTooLong" or "NestedTooDeeply" or "OutOfMemory"
            or "TooManyBands" or "TooManyBuildings" or "TooManyCells" or "TooManyColumns" or "TooManyHeights"
            or "TooManySamples" => ErrorCategory.LimitsExceeded,

        "NoInput" or "ConflictingParameters" or "InvalidArgument" or "AmbiguousReferenceArgument" or "UnknownFormatArgument"
            or "BaseMapParameterNeeded" or "FrequencyParameterNeeded" or "SampleParameterNeeded" or "SourceParameterNeeded"
            or "DeclinationParameterNeeded" or "TakeOffParameterNeeded" or "InvalidSourceCountArgument" or "InvalidTerrainArgument"
            or "TimeWindowParameterNeeded" or "InvalidBaseMapArgument" or "InvalidBuildingArgument" or "InvalidCellSizeArgument"
            or "InvalidConfidenceArgument" or "InvalidControlPointArgument" or "InvalidDurationArgument" or "InvalidEpsgArgument"
            or "InvalidHeightArgument" or "InvalidInputArgument" or "InvalidLocationArgument" or "InvalidMapArgument"
            or "InvalidModelArgument" or "InvalidOriginArgument" or "InvalidPathArgument" or "InvalidRateArgument"
            or "InvalidReferenceArgument" or "InvalidRegionArgument" or "InvalidScenarioArgument" or "InvalidSourceArgument"
            or "InvalidThresholdArgument" or "InvalidTileServerArgument" => ErrorCategory.InvalidArgument,

        _ => ErrorCategory.InvalidData,
    };
}
