using System.Globalization;
using System.Text.RegularExpressions;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Tracks;

/// <summary>
/// NMEA 0183 from any talker. GGA and GNS give positions with heights above sea level, RMC positions and the date, and ZDA the
/// date.
/// </summary>
internal sealed partial class NmeaTrack(SkippedRows skipped, ReadingStep next)
{
    /// <summary>Fixes by their time since the first midnight, since the date may come later than they do.</summary>
    private readonly List<Reading> undated = [];
    private Reading pending;
    private long day, lastClock, firstMidnight;
    private bool hasPending;

    public static bool Starts(LineReader text) => FixSentence().IsMatch(text.Ahead(8192));

    public void Read(LineReader text)
    {
        while (text.Next(out var line))
        {
            // Loggers put their own stamps before and after a sentence.
            var sentence = line[(line.IndexOf('$') + 1)..];
            if (line.Contains('$') && sentence.Length is > 6 and < 200 && sentence[0] != 'P'
                && sentence[2..6] is "GGA," or "GNS," or "RMC," or "ZDA,")
            {
                int star = sentence.IndexOf('*');
                string? fault = star >= 0 ? (ChecksOut(sentence[..star], sentence[(star + 1)..]) ? null : "a wrong checksum")
                    : text.Terminated ? null : SkippedRows.MissingFields;
                if ((fault ?? Add((star < 0 ? sentence : sentence[..star]).ToString().Split(','), text.Number)) is { } reason)
                {
                    skipped.Add(reason, text.Number);
                }
            }
        }

        Flush();
        if (undated.Count > 0)
        {
            throw new SpectrumException(
                "EmptyTrack", "Its sentences have times of day but no date. Have the GPS log RMC or ZDA as well as GGA.");
        }

        next.Finish();
    }

    /// <summary>A P in the talker's place begins a maker's own sentence, such as Garmin's PGRMC.</summary>
    [GeneratedRegex(@"\$[A-OQ-Z][A-Z0-9](GGA|GNS|RMC),")]
    private static partial Regex FixSentence();

    private static bool ChecksOut(ReadOnlySpan<char> body, ReadOnlySpan<char> written)
    {
        int sum = 0;
        foreach (char c in body)
        {
            sum ^= c;
        }

        return written.Length >= 2
            && int.TryParse(written[..2], NumberStyles.HexNumber, CultureInfo.InvariantCulture, out int stated) && stated == sum;
    }

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) < 1e6
            ? value
            : double.NaN;

    private static double Angle(string text, string hemisphere) =>
        (Math.Floor(Number(text) / 100) + (Number(text) % 100 / 60)) * (hemisphere is "N" or "E" ? 1 : hemisphere is "S" or "W" ? -1 : double.NaN);

    private string? Add(string[] fields, long line)
    {
        string kind = fields[0][Math.Min(2, fields[0].Length)..];
        if (fields.Length < (kind == "ZDA" ? 5 : 10))
        {
            return SkippedRows.MissingFields;
        }

        // GGA's quality 6 and GNS's mode E are dead reckoning, with no satellites.
        bool hasFix = kind switch
        {
            "GGA" => fields[6] is not ("0" or "6" or ""),
            "GNS" => fields[6].AsSpan().ContainsAnyExcept('N', 'E'),
            "RMC" => fields[2] == "A",
            _ => true,
        };
        double stamp = Number(fields[1]);
        if (stamp is not (>= 0 and < 240_000) || !hasFix)
        {
            return kind == "ZDA" ? null : SkippedRows.NoFix;
        }

        long clock = (long)Math.Round(((Math.Floor(stamp / 10_000) * 3600) + (Math.Floor(stamp / 100) % 100 * 60) + (stamp % 100)) * 1000)
            * TimeSpan.TicksPerMillisecond;
        if (clock != lastClock)
        {
            Flush();
        }

        day += clock < lastClock - (TimeSpan.TicksPerDay / 2) && day < 10_000 ? 1 : 0;
        lastClock = clock;
        string date = kind == "RMC" ? fields[9] : kind == "ZDA" ? fields[2] + fields[3] + fields[4] : "";
        if (DateTime.TryParseExact(date, kind == "RMC" ? "ddMMyy" : "ddMMyyyy", CultureInfo.InvariantCulture, DateTimeStyles.None, out var midnight)
            && midnight.Year is > 1970 and < 2200)
        {
            firstMidnight = midnight.Ticks - (day * TimeSpan.TicksPerDay);
        }

        if (kind == "ZDA")
        {
            return null;
        }

        int at = kind == "RMC" ? 3 : 2;
        var (latitude, longitude) = (Angle(fields[at], fields[at + 1]), Angle(fields[at + 2], fields[at + 3]));
        if (!(Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 180) || (latitude == 0 && longitude == 0))
        {
            return SkippedRows.NoFix;
        }

        (pending, hasPending) = (hasPending ? pending : Reading.Empty(line), true);
        (pending.Latitude, pending.Longitude, pending.UtcTicks) = (latitude, longitude, (day * TimeSpan.TicksPerDay) + clock);
        (pending.HeightM, pending.Datum, pending.HasHeightColumn) =
            (kind == "RMC" ? pending.HeightM : Number(fields[9]), Datum.SeaLevel, true);
        return null;
    }

    /// <summary>Ends an instant, of which GGA and RMC each tell a part.</summary>
    private void Flush()
    {
        if (hasPending)
        {
            undated.Add(pending);
        }

        hasPending = false;
        if (firstMidnight != 0)
        {
            undated.ForEach(fix =>
            {
                fix.UtcTicks += firstMidnight;
                next.Add(ref fix);
            });
            undated.Clear();
        }
        else if (undated.Count > Limits.Default.Samples)
        {
            throw Limits.Default.TooManySamples();
        }
    }
}
