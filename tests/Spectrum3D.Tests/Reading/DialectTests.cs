using System.Globalization;
using System.Text;
using System.Text.Json;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Tests.Reading;

/// <summary>Writes random surveys in random dialects, and expects the same samples back under any culture.</summary>
public class DialectTests
{
    private static readonly string[] Notes = ["ok", "Zoë", "a, b", "a; b", "say \"hi\"", "two\nlines", "=1+1", "x|y", "#3"];

    [Fact]
    public void A_random_survey_in_a_random_dialect_reads_back_the_same()
    {
        var culture = CultureInfo.CurrentCulture;
        try
        {
            for (int seed = 0; seed < FuzzTests.Rounds; seed++)
            {
                CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(new[] { "en-US", "de-DE", "tr-TR", "ar-SA", "sv-SE" }[seed % 5]);
                var dialect = new Dialect(seed);
                var failure = Record.Exception(() => Check(dialect));
                Assert.True(failure is null, $"Seed {seed}: {failure?.Message}\n{dialect.Text}");
            }
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static void Check(Dialect dialect)
    {
        var import = Imported.From(dialect.Write(), new ImportOptions());
        Assert.DoesNotContain(import.Warnings, warning => !warning.Contains("Windows-1252", StringComparison.Ordinal) && !warning.Contains("may have been cut", StringComparison.Ordinal));
        Assert.Equal(dialect.Survey.Length, import.Samples.Count);
        foreach (var (truth, sample, i) in dialect.Survey.Zip(import.Samples, Enumerable.Range(0, int.MaxValue)))
        {
            Assert.Equal(truth.North, dialect.Geographic ? sample.Latitude : sample.Y, 1e-7);
            Assert.Equal(truth.East, dialect.Geographic ? sample.Longitude : sample.X, 1e-7);
            Assert.Equal(truth.HeightM, sample.HeightM, 1e-6);
            Assert.Equal(truth.RssDbm, sample.RssDbm, 1e-3);
            Assert.Equal(truth.FrequencyMHz, sample.FrequencyMHz, 1e-6);
            Assert.Equal((truth.Time.Ticks, truth.Note), (sample.UtcTicks, import.Other(i, "note")));
        }
    }

    private sealed record Truth(double East, double North, double HeightM, double RssDbm, double FrequencyMHz, DateTime Time, string Note);

    private sealed class Dialect
    {
        private readonly Random random;
        private readonly string format;

        public Dialect(int seed)
        {
            random = new Random(seed);
            format = Pick(",", ",", ";", "\t", "|", "aligned", "json", "jsonl", "xlsx");
            Geographic = random.Next(2) == 0;
            var (east, north) = Geographic ? (random.Next(-179, 179), random.Next(-80, 80)) : (random.Next(900_000), Pick(0, 5_000_000));
            var start = new DateTime(random.Next(2001, 2060), random.Next(1, 13), random.Next(13, 28), random.Next(24), 0, 0);
            double Spread() => Geographic ? random.Next(1, 99_999) / 1e6 : random.Next(999_999) / 100.0;
            Survey = [.. Enumerable.Range(0, Pick(1, 3, 30, 260)).Select(i => new Truth(
                east + Spread(), north + Spread(), i == 0 ? 1.5 : random.Next(1200) / 10.0, random.Next(-12_000, -2000) / 100.0, Pick(98.5, 433.92, 2437), start.AddSeconds(7 * i),
                format == "aligned" ? Pick("ok", "Zoë") : Pick(Notes)))];
        }

        public bool Geographic { get; }

        public Truth[] Survey { get; }

        /// <summary>The start of what was written, to show when it is misread.</summary>
        public string Text { get; private set; } = "";

        public byte[] Write()
        {
            var columns = Columns();
            random.Shuffle(columns);
            string style = Pick("{0}_{1}", "{0} ({1})", "{0} [{1}]", "row");
            bool unitRow = style == "row" && format is not ("json" or "jsonl");
            var letterCase = Pick<Func<string, string>>(name => name, name => name.ToUpperInvariant());
            string[] names = [.. columns.Select(column => column.Unit == "" ? column.Name
                : unitRow ? letterCase(column.Name) : string.Format(CultureInfo.InvariantCulture, style == "row" ? "{0}{1}" : style, letterCase(column.Name), column.Unit))];
            object?[][] data = [.. Survey.Select(truth => columns.Select(column => column.Value(truth)).ToArray())];
            if (format is "json" or "jsonl")
            {
                var records = data.Select(row => names.Zip(row).ToDictionary()).ToArray();
                return Encode(format == "json" ? JsonSerializer.Serialize(Pick<object>(records, new { samples = records })) : string.Join('\n', records.Select(record => JsonSerializer.Serialize(record))));
            }

            List<object?[]> rows = [.. Pick<object?[][]>([], [["Survey 12"], []], [["Exported", "yesterday"]]), names];
            rows.AddRange(unitRow ? [[.. columns.Select(column => column.Unit == "" ? "-" : column.Unit)]] : []);
            rows.AddRange(data.SelectMany(row => random.Next(40) == 0 ? [[], row] : random.Next(40) == 0 ? [names, row] : new[] { row }));
            return format == "xlsx" ? Imported.Workbook([.. rows]) : Encode(Delimit(rows));
        }

        private (string Name, string Unit, Func<Truth, object?> Value)[] Columns()
        {
            bool minutes = Geographic && format != "aligned" && random.Next(3) == 0;
            static string Minutes(double degrees, string signs) => FormattableString.Invariant($"{Math.Floor(Math.Abs(degrees))}°{Math.Abs(degrees) % 1 * 60:F6}'{signs[degrees < 0 ? 1 : 0]}");
            var level = Pick<(string Unit, Func<double, double> From)>(
                ("dBm", dbm => dbm), ("dBW", dbm => dbm - 30), ("mW", dbm => Math.Pow(10, dbm / 10)), ("W", dbm => Math.Pow(10, (dbm / 10) - 3)), ("dBµV", dbm => dbm + 106.9897));
            var (length, frequency) = (Pick(("m", 1), ("ft", 0.3048)), Pick(("Hz", 1e6), ("kHz", 1e3), ("MHz", 1), ("GHz", 1e-3)));
            string time = Pick("yyyy-MM-ddTHH:mm:ssZ", "yyyy-MM-dd HH:mm:ss", "dd.MM.yyyy HH:mm:ss", "M/d/yyyy h:mm:ss tt", "dd/MM/yyyy HH:mm:ss", "unix");
            return
            [
                (Geographic ? Pick("lon", "Longitude", "gps_lng") : Pick("x", "Easting"), "", truth => minutes ? Minutes(truth.East, "EW") : truth.East),
                (Geographic ? Pick("lat", "Latitude", "gps_lat") : Pick("y", "Northing"), "", truth => minutes ? Minutes(truth.North, "NS") : truth.North),
                (Pick("alt", "z", "Height"), length.Item1, truth => truth.HeightM / length.Item2),
                (Pick("rss", "rssi", "Level", "rx_power"), level.Unit, truth => level.From(truth.RssDbm)),
                (Pick("freq", "Frequency"), frequency.Item1, truth => Math.Round(truth.FrequencyMHz * frequency.Item2, 6)),
                (Pick("time", "Timestamp"), "", truth => time == "unix" ? (truth.Time - DateTime.UnixEpoch).TotalSeconds : truth.Time.ToString(time, CultureInfo.InvariantCulture)),
                ("note", "", truth => truth.Note),
            ];
        }

        private string Delimit(List<object?[]> rows)
        {
            var (numbers, lineEnd, quoteAll, rightAligned) = (CultureInfo.GetCultureInfo(Pick("en-US", "de-DE")), Pick("\n", "\r\n", "\r"), random.Next(3) == 0, random.Next(2) == 0);
            string Cell(object? value) => Convert.ToString(value, numbers) is var text && format == "aligned" ? (rightAligned ? text!.PadLeft(28) : text!.PadRight(28))
                : quoteAll || text!.AsSpan().ContainsAny(format + "\"\n") ? $"\"{text!.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text!;
            string separator = format == "aligned" ? "" : format + Pick("", "", " ");
            return Pick("", "# exported by a test" + lineEnd) + string.Join(lineEnd, rows.Select(row => string.Join(separator, row.Select(Cell)))) + Pick(lineEnd, "", lineEnd + lineEnd);
        }

        private byte[] Encode(string text)
        {
            Text = text[..Math.Min(text.Length, 1200)];
            var encoding = Pick(Encoding.UTF8, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, TextDecoding.Find("1252"));
            text = encoding.IsSingleByte ? text.Replace('\u039C', 'µ') : text;
            byte[] bytes = [.. encoding is UTF32Encoding || random.Next(2) == 0 ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
            return random.Next(5) == 0 ? Imported.Gzip(bytes) : bytes;
        }

        private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }
}
