using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Samples;
using Spectrum3D.Formats.Reading.Tables;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Tracks;

/// <summary>Where a receiver was over time, from GPX, KML, NMEA or a table, with heights above ground.</summary>
internal sealed class Track : ReadingStep
{
    /// <summary>
    /// Two fixes are joined if they are no further apart than this. A GPS that logs only when it turns leaves gaps of most of a minute
    /// on a straight road; a longer one is a lost fix, in which the receiver could have been anywhere.
    /// </summary>
    private static readonly TimeSpan DefaultGap = TimeSpan.FromSeconds(60);

    private readonly List<Fix> fixes = [];
    private readonly ImportOptions options;
    private long[] ticks = [];

    private Track(ImportOptions options) => this.options = options;

    public static Track Read(ImportOptions options, Work work)
    {
        var track = new Track(options);
        var own = options with { Columns = [], TrackPaths = [], ClockOffset = default, Worksheet = null, Bearings = null };
        foreach (string path in options.TrackPaths)
        {
            InputFile.Read(path, own, work, (file, named) => track.ReadFile(file, own, named));
        }

        var sorted = track.fixes.OrderBy(fix => fix.UtcTicks).ToList();
        track.fixes.Clear();
        track.fixes.AddRange(sorted);
        track.ticks = [.. sorted.Select(fix => fix.UtcTicks)];
        return sorted.TrueForAll(fix => fix.Geographic == sorted[0].Geographic)
            ? track
            : throw new SpectrumException("MixedFrames", "Some of the tracks are in degrees and some in metres.");
    }

    /// <summary>A step that gives one file's readings their positions, and leaves out those that the track does not cover.</summary>
    public ReadingStep Join(SkippedRows skipped, ReadingStep next) => new JoinStep(this, skipped, next);

    public override void Add(ref Reading reading)
    {
        bool geographic = !double.IsNaN(reading.Latitude);
        if (reading.UtcTicks != 0)
        {
            fixes.Add(
                new Fix(
                    reading.UtcTicks, geographic ? reading.Longitude : reading.X, geographic ? reading.Latitude : reading.Y,
                    reading.HeightM, geographic));
        }

        if (fixes.Count > options.Limits.Samples)
        {
            throw options.Limits.TooManySamples();
        }
    }

    private static void ReadXml(XmlInput xml, SkippedRows skipped, ReadingStep next)
    {
        switch (xml.Root)
        {
            case "gpx":
                GpxTrack.Read(xml, skipped, next);
                break;
            case "kml":
                new KmlTrack(skipped, next).Read(xml);
                break;
            default:
                throw new SpectrumException("UnknownFormat", $"It is XML with the root <{Wording.Clip(xml.Root)}>. "
                    + "A track may be GPX, KML, NMEA or a table.");
        }
    }

    private void ReadFile(InputFile file, ImportOptions own, Work work)
    {
        int before = fixes.Count;
        var text = file.IsWorkbook ? file.OpenZipped(".kml") : file.OpenText();
        var skipped = new SkippedRows(text is null ? "row" : "line");
        var traits = new TableTraits(skipped.Noun);
        var heights = HeightSteps.Start(own, traits, work, skipped, this);
        if (text?.SkipToContent() == '<')
        {
            using var xml = new XmlInput(text, own.Limits, work);
            ReadXml(xml, skipped, heights);
        }
        else if (text is not null && NmeaTrack.Starts(text))
        {
            new NmeaTrack(skipped, heights).Read(text);
        }
        else
        {
            var search = new HeaderSearch(Vocabulary.Samples, []);
            using var table = text is null ? Table.Open(file, search, own, work) : Table.Open(text, search, own);
            RowReader? reader = null;
            for (var row = new Row(); table.Read(row);)
            {
                (reader ??= new RowReader(new TableTraits(table.RowNoun) { IsTrack = true, Epsg = table.Epsg }, own, work, skipped, heights)).Add(row);
            }

            reader?.Finish();
        }

        if (fixes.Count == before)
        {
            throw new SpectrumException(
                "EmptyTrack", $"The track has no fix with a position, a date and a time{(skipped.Count > 0 ? $": {skipped}" : "")}.");
        }

        var spread = Fix.Spread(fixes[before..]);
        fixes.RemoveRange(before, fixes.Count - before);
        fixes.AddRange(spread);
        if (skipped.Count > 0)
        {
            work.Warn($"Skipped {skipped.Count} of the track's points: {skipped}.");
        }
    }

    private sealed class JoinStep(Track track, SkippedRows skipped, ReadingStep next) : ReadingStep
    {
        private readonly TimeSpan maximumGap = track.options.MaximumGap ?? DefaultGap;
        private long earliest = long.MaxValue, latest;
        private bool overlaps;

        public override void Add(ref Reading reading)
        {
            if (Locate(ref reading) is { } fault)
            {
                skipped.Add(fault, reading.Number);
            }
            else
            {
                next.Add(ref reading);
            }
        }

        public override void Finish()
        {
            if (!overlaps && latest > 0)
            {
                throw new SpectrumException(
                    "TimesDoNotOverlap",
                    $"Its readings run from {Wording.Time(earliest)} to {Wording.Time(latest)} UTC, "
                        + $"and the track from {Wording.Time(track.ticks[0])} to {Wording.Time(track.ticks[^1])} UTC, "
                    + "so they do not overlap. Give the log's -TimeZone, or correct its clock with -ClockOffsetSeconds.");
            }

            next.Finish();
        }

        private string? Locate(ref Reading reading)
        {
            long time = reading.UtcTicks;
            if (time == 0)
            {
                return "no time to look up in the track";
            }

            (earliest, latest) = (Math.Min(earliest, time), Math.Max(latest, time));
            int found = Array.BinarySearch(track.ticks, time), after = found < 0 ? ~found : found, before = found < 0 ? after - 1 : found;
            if (before < 0 || after == track.ticks.Length)
            {
                return before < 0 ? "before the track starts" : "after the track ends";
            }

            overlaps = true;
            var (a, b) = (track.fixes[before], track.fixes[after]);
            if (b.UtcTicks - a.UtcTicks > maximumGap.Ticks)
            {
                return $"in a gap in the track longer than -MaximumGapSeconds {Wording.Number(maximumGap.TotalSeconds)}";
            }

            double share = before == after ? 0 : (double)(time - a.UtcTicks) / (b.UtcTicks - a.UtcTicks),
                north = a.North + (share * (b.North - a.North));
            reading.HeightM = a.HeightM + (share * (b.HeightM - a.HeightM));
            if (a.Geographic)
            {
                // The short way round, which across the date line is not the way that the numbers run.
                (reading.Latitude, reading.Longitude) =
                    (north, Math.IEEERemainder(a.East + (share * Math.IEEERemainder(b.East - a.East, 360)), 360));
            }
            else
            {
                (reading.X, reading.Y) = (a.East + (share * (b.East - a.East)), north);
            }

            return null;
        }
    }
}
