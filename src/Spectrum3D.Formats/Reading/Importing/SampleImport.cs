using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Reading.Logs;
using Spectrum3D.Formats.Reading.Samples;
using Spectrum3D.Formats.Reading.Text;
using Spectrum3D.Formats.Reading.Tracks;

namespace Spectrum3D.Formats.Reading.Importing;

/// <summary>One import, of any number of files or of a pipeline's rows. They share its frame, its track and its calibration.</summary>
internal sealed class SampleImport
{
    private readonly ImportOptions options;
    private readonly Work work;
    private readonly FloorStep output;
    private readonly Track? track;
    private readonly List<LocalFrame> frames = [];
    private readonly HashSet<string> uncalibrated = [];

    public SampleImport(ImportOptions options, Work work, ReadingStep output)
    {
        (this.options, this.work, this.output) = (options, work, new FloorStep(options.FloorHeightM, work, output));
        track = options.TrackPaths.Length > 0 ? Track.Read(options, work) : null;
        _ = options.Epsg is { } epsg and not 4326 ? UtmZone.FromEpsg(epsg) : null;
        if (options.Origin is { } origin)
        {
            frames.Add(new LocalFrame(origin));
        }
    }

    public void ReadFile(string path) => InputFile.Read(path, options, work, Read);

    public void ReadFile(string name, Stream stream) => InputFile.Read(name, () => stream, options, work, Read);

    /// <summary>Starts on rows that come from a pipeline. The caller adds them to the reader, and then calls the action.</summary>
    public (RowReader Reader, Action Finish) StartRows()
    {
        var traits = new TableTraits("object") { IsLive = true };
        var skipped = new SkippedRows(traits.RowNoun);
        var (first, last) = Steps(traits, options, skipped, work);
        var reader = new RowReader(traits, options, work, skipped, first);
        return (reader, () =>
        {
            reader.Finish();
            output.Finish();
            Report(skipped, last, work, "None of the objects is a usable reading");
        }
        );
    }

    /// <summary>Hands on what waited for the last file, and warns once of receivers that the calibration lacks.</summary>
    public void Finish()
    {
        output.Finish();
        if (uncalibrated.Count > 0)
        {
            work.Warn(uncalibrated.SetEquals([""])
                ? "Samples that name no receiver match none in -Calibration, and stay uncalibrated."
                : $"-Calibration has no entry for {Wording.List(uncalibrated.Order(StringComparer.Ordinal))}, "
                    + "whose samples stay uncalibrated.");
        }
    }

    private static void Report(SkippedRows skipped, FinalStep last, Work work, string nothing)
    {
        if (last.Count == 0)
        {
            throw new SpectrumException("NoSamples", skipped.Count == 0 ? $"{nothing}." : $"{nothing}: {skipped}.");
        }

        if (skipped.Count > 0)
        {
            work.Warn($"Skipped {skipped.Count} of {skipped.Count + last.Count} "
                + $"{(skipped.Noun == "object" ? "objects" : "rows")}: {skipped}.");
        }
    }

    private void Read(InputFile file, Work named)
    {
        (SkippedRows Skipped, FinalStep Last)? started = null;
        using var log = new LogFile(file, options, named, (traits, own, skipped) =>
        {
            var (first, last) = Steps(traits, own, skipped, named);
            started = (skipped, last);
            return first;
        });
        LogFormat.Of(log).Read(log);
        Report(started!.Value.Skipped, started.Value.Last, named, "It has no usable readings");
    }

    private (ReadingStep First, FinalStep Last) Steps(TableTraits traits, ImportOptions own, SkippedRows skipped, Work named)
    {
        var last = new FinalStep(this, traits.Epsg, named);
        return (track is not null ? track.Join(skipped, last)
            : options.Position is not null ? new FixedPositionStep(
                options, options.Terrain is null ? last : TerrainStep.Heights(options, traits, named, skipped, last))
            : HeightSteps.Start(own, traits, named, skipped, last), last);
    }

    /// <summary>Gives every reading the place of -Position.</summary>
    private sealed class FixedPositionStep : ReadingStep
    {
        private readonly GeoPoint position;
        private readonly double heightM;
        private readonly ReadingStep next;

        public FixedPositionStep(ImportOptions options, ReadingStep next)
        {
            (position, this.next) = (options.Position!.Value, next);
            heightM = (options.PositionHeightM ?? double.NaN) - (options.Datum == Datum.Ground ? 0 : options.GroundElevationM ?? 0);
            heightM -= options.Datum == Datum.Ellipsoid
                ? options.GeoidHeightM ?? Geoid.UndulationM(position.Latitude, position.Longitude)
                : 0;
        }

        public override void Add(ref Reading reading)
        {
            (reading.Latitude, reading.Longitude, reading.HeightM) = (position.Latitude, position.Longitude, heightM);
            reading.Datum = Datum.Ground;
            next.Add(ref reading);
        }

        public override void Finish() => next.Finish();
    }

    /// <summary>Puts a reading into the import's frame, takes out its receiver's gain, and hands it over.</summary>
    private sealed class FinalStep(SampleImport import, int? fileEpsg, Work work) : ReadingStep
    {
        private readonly ImportOptions options = import.options;
        private readonly UtmZone? grid = (import.options.Epsg ?? fileEpsg) is { } epsg and not 4326 ? UtmZone.FromEpsg(epsg) : null;
        private double leastX = double.MaxValue, mostX = double.MinValue, leastY = double.MaxValue, mostY = double.MinValue;
        private Placement? placement;

        public int Count { get; private set; }

        public override string? Waiting => import.output.Waiting;

        public override void Add(ref Reading reading)
        {
            if (Count++ == options.Limits.Samples)
            {
                throw options.Limits.TooManySamples();
            }

            if (double.IsNaN(reading.Latitude) && grid is null && options.Origin is null)
            {
                (leastX, mostX) = (reading.X < leastX ? reading.X : leastX, reading.X > mostX ? reading.X : mostX);
                (leastY, mostY) = (reading.Y < leastY ? reading.Y : leastY, reading.Y > mostY ? reading.Y : mostY);
            }
            else
            {
                Locate(ref reading);
            }

            reading.RssDbm -= options.GainDb;
            if (options.Calibration?.TryApply(ref reading) == false)
            {
                import.uncalibrated.Add(reading.Receiver?.Name ?? "");
            }

            import.output.Add(ref reading);
        }

        public override void Finish()
        {
            if (Math.Max(mostX - leastX, mostY - leastY) is > 0 and < 1 && Math.Abs(leastX) <= 180 && Math.Abs(leastY) <= 90
                && Math.Abs(leastX) + Math.Abs(leastY) > 1)
            {
                work.Warn("Its x and y were read as metres, but span less than one and look like degrees. "
                    + "If they are longitude and latitude, give -Epsg 4326.");
            }
        }

        private void Locate(ref Reading reading)
        {
            if (double.IsNaN(reading.Latitude) && grid is null)
            {
                reading.Placement = placement ??= new Placement(import.frames[0], null);
                (reading.Latitude, reading.Longitude) = Within(reading.X, reading.Y)
                    ? import.frames[0].ToGeo(reading.X, reading.Y)
                    : throw new SpectrumException("PositionOutOfReach", $"Its x,y of {Wording.Number(reading.X)}, "
                        + $"{Wording.Number(reading.Y)} is too far to be metres from -Origin. For UTM coordinates, "
                        + "name the zone with -Epsg.");
                return;
            }

            if (double.IsNaN(reading.Latitude))
            {
                (reading.Latitude, reading.Longitude) = reading is { X: > 50_000 and < 1_500_000, Y: > -1_000_000 and < 11_000_000 }
                    ? grid!.ToGeo(reading.X, reading.Y)
                    : throw new SpectrumException("PositionOutOfReach", $"Its x,y of {Wording.Number(reading.X)}, "
                        + $"{Wording.Number(reading.Y)} is no easting and northing in EPSG:{grid!.Epsg}. For local metres, "
                        + "give -Origin in place of -Epsg.");
            }

            var point = new GeoPoint(reading.Latitude, reading.Longitude);
            placement = options.Origin is null && reading.Placement is not null ? reading.Placement : placement;
            (reading.X, reading.Y) = placement?.Frame.ToLocal(point) ?? (double.NaN, double.NaN);
            if (!Within(reading.X, reading.Y))
            {
                placement = new Placement(FrameFor(point), grid);
                (reading.X, reading.Y) = placement.Frame.ToLocal(point);
            }

            reading.Placement = placement;
        }

        private static bool Within(double x, double y) => (x * x) + (y * y) <= LocalFrame.ReachM * LocalFrame.ReachM;

        /// <summary>The import's frame; another only for a place that no frame so far can hold without distortion.</summary>
        private LocalFrame FrameFor(GeoPoint point)
        {
            var frame = import.frames.Find(known => known.Reaches(point));
            if (frame is null && options.Origin is { } origin && Count == 1)
            {
                throw new SpectrumException(
                    "PositionOutOfReach",
                    $"It starts at {Wording.Number(point.Latitude)}, {Wording.Number(point.Longitude)}, over "
                        + $"{LocalFrame.ReachM / 1000} km from the -Origin of {Wording.Number(origin.Latitude)}, "
                        + $"{Wording.Number(origin.Longitude)}. Latitude comes first.");
            }

            if (frame is null)
            {
                import.frames.Add(frame = LocalFrame.Near(point));
            }

            return frame;
        }
    }
}
