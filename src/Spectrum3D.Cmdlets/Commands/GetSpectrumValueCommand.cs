using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Places;
using Spectrum3D.Hosting;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsCommon.Get, "SpectrumValue", DefaultParameterSetName = nameof(Model))]
[OutputType(typeof(SpectrumValue))]
public sealed class GetSpectrumValueCommand : ComputingCmdlet
{
    /// <summary>Points are answered in batches, for speed, and at least this often, for a live feed.</summary>
    private const int BatchMs = 250;
    private const int BatchPoints = 1 << 16;

    private readonly PlaceReader reader = new();
    private readonly List<Place> waiting = [];
    private List<Lookup> lookups = [];
    private long answeredAtMs;
    private long pointsWithNoHeight;

    [Parameter(ValueFromPipeline = true, Position = 0)]
    public PSObject? InputObject { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Model))]
    public PSObject[] Model { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(Map))]
    public PSObject[] Map { get; set; } = [];

    private protected override void Begin() => lookups = [.. Model.Select(OfModel), .. Map.Select(OfMap)];

    private protected override void Process()
    {
        foreach (var point in Items(InputObject))
        {
            try
            {
                waiting.Add(reader.Read(point));
            }
            catch (SpectrumException fault)
            {
                Answer();
                WriteError(Faults.ToRecord(fault, point));
            }

            if (waiting.Count >= BatchPoints || Environment.TickCount64 - answeredAtMs >= BatchMs)
            {
                Answer();
            }
        }
    }

    private protected override void End()
    {
        if (!MyInvocation.ExpectingInput && !Given(nameof(InputObject)))
        {
            lookups.ForEach(WriteCells);
        }

        Answer();
        if (pointsWithNoHeight > 0)
        {
            WriteWarning($"{Points(pointsWithNoHeight)} no Z or Altitude, and so ground level was taken. A Floor serves only where the survey has floors.");
        }

        if (lookups.Find(lookup => lookup.OutOfReach > 0) is { } far)
        {
            WriteWarning($"{Points(far.OutOfReach)} a place over {LocalFrame.ReachM / 1000} km from the survey, where its model means nothing. Check that the coordinates are not swapped.");
        }

        foreach (var lookup in lookups.Where(lookup => lookup.Unanswered > 0))
        {
            WriteWarning(FormattableString.Invariant(
                $"{Points(lookup.Unanswered)} no value, being outside the map of {lookup.Channel.FrequencyMHz} MHz or in an empty cell. -Model answers anywhere."));
        }
    }

    private static string Points(long count) => count == 1 ? "1 point has" : $"{count} points have";

    private static Lookup OfModel(PSObject item) => (CarriedState.AsModel(item) ?? CarriedState.AsMap(item)?.Model) is { } model
        ? new Lookup(model, model.Survey.Channel, null) { Middle = model.Survey.Bounds.Centre }
        : throw new SpectrumException("InvalidModelArgument", "-Model takes the output of New-PathLossModel, or a map that has a model.");

    private static Lookup OfMap(PSObject item) => CarriedState.AsMap(item) is { } map
        ? new Lookup(new MapLookup(map), map.Channel, map)
        : throw new SpectrumException("InvalidMapArgument", "-Map takes the output of New-SpectrumMap or Import-SpectrumMap.");

    private void WriteCells(Lookup lookup)
    {
        var map = lookup.Map ?? throw new SpectrumException("NoInput", "A model has no cells of its own. Pipe in the points to read it at.");
        for (int cell = 0; cell < map.RssDbm.Length; cell++)
        {
            var channel = map.ChannelOfPart(map.Merge?.CellParts[cell] ?? -1);
            WriteObject(new SpectrumValue(map.Grid.Centre(cell), null, lookup.Frame, channel, map.RssDbm[cell], map.UncertaintyDb?[cell] ?? float.NaN));
        }
    }

    private void Answer()
    {
        if (waiting.Count > 0)
        {
            var answers = Run(work => lookups.ConvertAll(lookup => lookup.Read(waiting, work)));
            for (int i = 0; i < waiting.Count; i++)
            {
                pointsWithNoHeight += lookups.Exists(lookup => lookup.Channel.HasHeights && waiting[i].HeightIn(lookup.Channel) is null) ? 1 : 0;
                answers.ForEach(values => WriteObject(values[i]));
            }

            waiting.Clear();
        }

        answeredAtMs = Environment.TickCount64;
    }

    private sealed record Lookup(ILevelField Field, Channel Channel, LevelMap? Map)
    {
        public LocalFrame? Frame { get; } = Channel.Origin is { } origin ? new LocalFrame(origin) : null;

        /// <summary>Of a model's survey. A map has edges to tell a far point by.</summary>
        public Point3? Middle { get; init; }

        public long OutOfReach { get; private set; }

        public long Unanswered { get; private set; }

        public SpectrumValue[] Read(List<Place> places, Work work)
        {
            Point3[] points = [.. places.Select(place => place.In(Channel))];

            // A survey with no heights says nothing of height.
            var (levels, sigmas) = Field.Predict(
                Array.ConvertAll(points, p => p.X), Array.ConvertAll(points, p => p.Y), Array.ConvertAll(points, p => Channel.HasHeights ? p.Z : 0), work);
            OutOfReach += points.Count(point => Middle?.HorizontalDistanceTo(point) > LocalFrame.ReachM);
            Unanswered += levels.Count(float.IsNaN);
            return [.. points.Select((point, i) => new SpectrumValue(point, places[i].Geo, Frame, ChannelAt(point), levels[i], sigmas[i]))];
        }

        /// <summary>In a merged map, that of the strongest transmitter there.</summary>
        private Channel ChannelAt(Point3 point) => Map?.Merge is null ? Channel : Map.ChannelOfPart(((MapLookup)Field).PartAt(point));
    }
}
