using System.IO.Compression;
using System.Text;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Importing;
using Sample = Spectrum3D.Formats.Reading.Reading;

namespace Spectrum3D.Tests.Reading;

/// <summary>The samples and warnings of one import.</summary>
internal sealed class Imported : ReadingStep
{
    public static ImportOptions At100 { get; } = new() { FrequenciesMHz = [100] };

    public List<Sample> Samples { get; } = [];

    public List<string> Warnings { get; } = [];

    public double[] Levels => [.. Samples.Select(sample => Math.Round(sample.RssDbm, 2))];

    public double[] Heights => [.. Samples.Select(sample => Math.Round(sample.HeightM, 3))];

    public string[] Times => [.. Samples.Select(sample => sample.UtcTicks == 0 ? "" : Wording.Time(sample.UtcTicks))];

    public static Imported From(string text, ImportOptions? options = null) => From(Encoding.UTF8.GetBytes(text), options);

    public static Imported From(byte[] bytes, ImportOptions? options = null)
    {
        var result = new Imported();
        var import = new SampleImport(options ?? At100, new Work { Warn = result.Warnings.Add }, result);
        import.ReadFile("log", new MemoryStream(bytes));
        import.Finish();
        return result;
    }

    public static void Fails(string id, string saying, string text, ImportOptions? options = null) => Fails(id, saying, () => From(text, options));

    public static void Fails(string id, string saying, Action read)
    {
        var failure = Assert.Throws<SpectrumException>(read);
        Assert.Contains(saying, failure.Message, StringComparison.Ordinal);
        Assert.Equal(id, failure.Id);
    }

    /// <summary>Uses a file that exists for the length of the call.</summary>
    public static T WithFile<T>(string text, Func<string, T> use)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, text);
            return use(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>The smallest .xlsx that holds these sheets. A cell is text, a number or a date.</summary>
    public static byte[] Workbook(params object?[][][] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'", Relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(object? value) => value switch
        {
            null => "<c/>",
            string text => $"<c t='inlineStr'><is><t>{System.Security.SecurityElement.Escape(text)}</t></is></c>",
            DateTime time => FormattableString.Invariant($"<c s='1'><v>{time.ToOADate()}</v></c>"),
            _ => FormattableString.Invariant($"<c><v>{value}</v></c>"),
        };
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Length).Select(part));
        return Zip(
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relation}'><sheets>{Each(n => $"<sheet name='Sheet{n}' sheetId='{n}' r:id='r{n}'/>")}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{Each(n => $"<Relationship Id='r{n}' Type='{Relation}/worksheet' Target='worksheets/sheet{n}.xml'/>")}</Relationships>"),
            ("xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='22' applyNumberFormat='1'/></cellXfs></styleSheet>"),
            .. sheets.Select((rows, i) => ($"xl/worksheets/sheet{i + 1}.xml", $"<worksheet {Main}><sheetData>{string.Concat(rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"))}</sheetData></worksheet>")),
        ]);
    }

    public static byte[] Zip((string Name, string Text)[] entries)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in entries)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name, CompressionLevel.NoCompression).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    public object? Other(int sample, string name) => Samples[sample].OtherValues![Array.IndexOf(Samples[sample].OtherNames!, name)];

    public void Warned(string saying) => Assert.Single(Warnings, warning => warning.Contains(saying, StringComparison.Ordinal));

    public override void Add(ref Sample reading) => Samples.Add(reading);
}
