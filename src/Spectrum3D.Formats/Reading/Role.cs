namespace Spectrum3D.Formats.Reading;

/// <summary>What a column is for.</summary>
internal enum Role
{
    None,
    X,
    Y,
    Latitude,
    Longitude,
    Height,
    Level,
    Frequency,
    Time,
    Date,
    Receiver,
    Transmitter,
    Name,
    Site,
    Floor,
    Accuracy,
    Bearing,
    BearingSigma,
    Heading,
    Fix,
    NorthSouth,
    EastWest,
    Calibrated,
    Relative,
    Origin,
}
