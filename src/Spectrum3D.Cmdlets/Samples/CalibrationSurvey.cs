using Spectrum3D.Engine;
using Spectrum3D.Engine.Calibration;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Places;

namespace Spectrum3D;

/// <summary>One frequency's readings of a transmitter, each with the place where the transmitter was.</summary>
internal sealed class CalibrationSurvey(double frequencyMHz)
{
    /// <summary>With fewer, fading of the usual 6 to 8 dB leaves a gain uncertain by more than 2 dB.</summary>
    private const int EnoughReadings = 10;

    private readonly SurveyColumns columns = new();
    private readonly List<Place> places = [];
    private LocalFrame? frame;

    public void Add(RssSample sample, Place transmitter)
    {
        frame ??= sample.Placement?.Frame;
        columns.Add(sample);
        places.Add(transmitter);
    }

    /// <param name="givenPowerDbm">Takes the place of any power that the transmitter's rows state.</param>
    public ReceiverOffset[] Measure(double? givenPowerDbm, Work work)
    {
        var survey = columns.ToSurvey(new Channel(frequencyMHz), frame, (_, message) => work.Warn(message));
        var kept = columns.Kept is { } rows ? [.. rows.Select(row => places[row])] : places;
        double?[] powers = [.. kept.Select(place => givenPowerDbm ?? place.PowerDbm).Distinct()];
        if (powers.Length > 1)
        {
            throw new SpectrumException("MixedPowers", "The transmitter's power differs between the readings. Use the readings of one power.");
        }

        var positions = kept.Select(place => place.In(survey.Channel)).ToArray();
        if (Enumerable.Range(0, survey.Count).Any(row => !(survey.Position(row).DistanceTo(positions[row]) < LocalFrame.ReachM)))
        {
            throw new SpectrumException("PositionOutOfReach", $"The transmitter is over {LocalFrame.ReachM / 1000} km from a receiver. Check that its position is in the samples' coordinates, with the latitude first.");
        }

        var gains = ReceiverCalibrator.Measure(survey, positions, powers[0], work);
        if (gains.Where(gain => gain.Count < EnoughReadings).Select(gain => gain.Receiver).ToList() is { Count: > 0 } thin)
        {
            work.Warn($"The gain of {Wording.List(thin)} rests on fewer than {EnoughReadings} readings. Take more, with the transmitter at several places.");
        }

        return [.. gains.OrderBy(gain => gain.Receiver, StringComparer.Ordinal).Select(gain => new ReceiverOffset(gain, frequencyMHz, relative: powers[0] is null))];
    }
}
