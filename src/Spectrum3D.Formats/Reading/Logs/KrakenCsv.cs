using System.Globalization;
using System.Text.RegularExpressions;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Tables;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>
/// KrakenSDR's recording, which has no header, under the names of its JSON. Its direction is θ in older versions and 360 - θ in newer ones.
/// The spectrum at the end of each line always runs with θ, and so shows which.
/// </summary>
internal sealed partial class KrakenCsv(LineReader text, char separator) : Table
{
    private const int Direction = 1, FirstSpectrumField = 17, SpectrumLength = 360;

    /// <summary>1 July 2024 in Unix milliseconds: the month in which the direction changed.</summary>
    private const double ChangedMs = 1_719_792_000_000;

    private static readonly Header Names = new(
        ["tStamp", KrakenLog.Theta, "conf", "power", "freq", "antType", "latency", "station_id", "latitude", "longitude", KrakenLog.Heading]);

    /// <summary>What the last spectrum that could tell showed.</summary>
    private bool? clockwise;
    private long guessed;

    public static LogFormat Format { get; } = new(file => LineStart().IsMatch(file.Top), Read) { HasBearings = true };

    public override string RowNoun => "line";

    public override bool Read(Row row)
    {
        while (text.Next(out var line))
        {
            if (!Row.Trim(line).IsEmpty)
            {
                Fill(row, Array.ConvertAll(line.ToString().Split(separator), field => field.Trim().Trim('"').Trim()));
                return true;
            }
        }

        return false;
    }

    private static void Read(LogFile file)
    {
        var table = new KrakenCsv(file.Text, LineStart().Match(file.Top.ToString()).Groups["separator"].Value[0]);
        file.Table = table;
        KrakenLog.Read(file);
        if (table.guessed > 0 && file.Options.Bearings is not null)
        {
            file.Work.Warn($"{Wording.Count(table.guessed, "line")} had no spectrum to show which way KrakenSDR counts, so the date decided: "
                + "clockwise from July 2024. Software from before then gives mirrored bearings.");
        }
    }

    private static double Parse(string field) =>
        double.TryParse(field.Replace(',', '.'), CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    /// <summary>Null where there is no spectrum, or it is the same both ways.</summary>
    private static bool? CountsClockwise(string[] fields, double directionDeg)
    {
        if (fields.Length < FirstSpectrumField + SpectrumLength)
        {
            return null;
        }

        double At(double thetaDeg) => Parse(fields[FirstSpectrumField + ((int)Math.Round(thetaDeg) % SpectrumLength)]);
        double lead = At(360 - directionDeg) - At(directionDeg);
        return Math.Abs(lead) > 0 ? lead > 0 : null;
    }

    /// <summary>A time in milliseconds and then the reserved fields, also as a spreadsheet saves them.</summary>
    [GeneratedRegex("""(?m)^[ "]*[0-9]{12,13}([.,]0+)?[ "]*(?<separator>[,;\t]).{20,400}?(GPS|Compass)([ "]*\k<separator>[ "]*R){2}""")]
    private static partial Regex LineStart();

    private void Fill(Row row, string[] fields)
    {
        row.Clear(text.Number);
        row.Header = Names;

        // The heading is written twice and then the word GPS, which shows that no comma in the station's name has shifted the fields.
        int shift = Array.FindIndex(fields, Math.Min(12, fields.Length), field => field is "GPS" or "Compass") - 12;
        if (shift < 0)
        {
            row.Fault = SkippedRows.MissingFields;
            return;
        }

        fields = [.. fields[..7], string.Join(", ", fields[7..(8 + shift)]), .. fields[(8 + shift)..]];
        Array.ForEach(fields[..Names.Names.Length], field => row.Add(field));
        if (Parse(fields[Direction]) is not (>= 0 and <= 360 and var directionDeg))
        {
            row.Fault = "a direction that is not from 0 to 360";
            return;
        }

        clockwise = CountsClockwise(fields, directionDeg) ?? clockwise;
        guessed += clockwise is null && directionDeg % 180 != 0 ? 1 : 0;
        row.Set(Direction, clockwise ?? Parse(fields[0]) >= ChangedMs ? (360 - directionDeg) % 360 : directionDeg);
    }
}
