using System.Management.Automation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Places;

namespace Spectrum3D;

/// <summary>Reads a position, and any power and frequency, from each object of one pipeline, by the column names of samples.</summary>
internal sealed class PlaceReader
{
    private readonly ObjectRows objects = new();
    private readonly PlaceRows places = new(Vocabulary.Places, "object");

    public Place Read(PSObject item) => item.BaseObject is RssSample sample
        ? new Place
        {
            Geo = sample is { Latitude: { } latitude, Longitude: { } longitude } ? new GeoPoint(latitude, longitude) : null,
            X = sample.X,
            Y = sample.Y,
            Z = sample.Altitude,
            FrequencyMHz = sample.FrequencyMHz,
        }
        : places.Read(objects.Read(item));
}
