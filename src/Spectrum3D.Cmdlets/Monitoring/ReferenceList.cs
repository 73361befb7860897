using System.Management.Automation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Stages;

namespace Spectrum3D;

/// <summary>What Compare-RadiationSource's -Reference holds.</summary>
internal sealed class ReferenceList
{
    private readonly HashSet<Survey> surveys = [];

    public ReferenceList(IEnumerable<PSObject> items, Func<IEnumerable<PSObject>, List<GivenSource>> read, Action<string> warn)
    {
        var given = read(items.SelectMany(SourcesOf)).Select((source, index) => (Source: source, Channel: source.OwnChannel, Index: index)).ToList();
        surveys.UnionWith(given.Select(entry => entry.Source.Live?.Lineage).OfType<Lineage>().SelectMany(lineage => lineage.QuietSurveys.Append(lineage.Survey)));

        // Sources of several windows are the same transmitters several times over.
        var latest = given.Select(entry => entry.Channel).Concat(surveys.Select(survey => survey.Channel))
            .GroupBy(channel => (channel.FrequencyMHz, channel.Transmitter)).ToDictionary(band => band.Key, band => band.Max(channel => channel.WindowStart));
        bool Outdated(Channel channel) => channel.WindowStart < latest[(channel.FrequencyMHz, channel.Transmitter)];
        if (given.RemoveAll(entry => Outdated(entry.Channel)) + surveys.RemoveWhere(survey => Outdated(survey.Channel)) > 0)
        {
            warn("The reference holds several time windows. Only the latest of each frequency is used.");
        }

        if (given.Exists(entry => entry.Source.Place.PowerLacksUnit))
        {
            warn("The reference has powers with no unit, so those entries are compared by position only. "
                + "To compare powers too, put the unit in the column's name, as in erp_w.");
        }

        Entries = given.ConvertAll(entry => (Listed(entry.Source, entry.Channel), entry.Source.Place.Name, entry.Index));
    }

    public IReadOnlyList<(ListedSource Source, string? Name, int Index)> Entries { get; }

    /// <summary>The surveys that the entries were found in, where they still hold them.</summary>
    public IReadOnlyList<Survey> Surveys => [.. surveys.Where(survey => survey.Count > 0)];

    private static ListedSource Listed(GivenSource given, Channel channel)
    {
        given = given.Place.PowerLacksUnit ? given.WithoutPower() : given;
        var place = given.Place;
        var position = new Point3(place.X ?? double.NaN, place.Y ?? double.NaN, place.Z ?? 0);
        return new ListedSource(given.In(channel with { Origin = channel.Origin ?? place.Geo }) with { Position = position })
        {
            Geo = place.Geo,
            Model = given.Live?.Lineage?.Fit,
            FrequencyMHz = place.FrequencyMHz,
            Transmitter = channel.Transmitter,
            Calibrated = channel.Calibrated,
        };
    }

    /// <summary>A model or a map stands for its sources.</summary>
    private IEnumerable<PSObject> SourcesOf(PSObject item)
    {
        var whole = StageInput.OfResult(item);
        if (whole is null)
        {
            return [item];
        }

        if (whole.Survey is not null)
        {
            surveys.Add(whole.Survey);
        }

        return whole.ListSources();
    }
}
