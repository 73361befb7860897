using Spectrum3D.Engine;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Tables;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>Reads the rows that Measure-ReceiverOffset gives. Saved files hold these column names, so they never change.</summary>
internal sealed class CalibrationRows
{
    private readonly NumberReader numbers = new();

    public Calibration Calibration { get; } = new();

    public void AddFile(string path, Work work) => InputFile.Read(path, new ImportOptions(), work, (file, named) =>
    {
        using var table = Table.Open(file, new HeaderSearch(Vocabulary.Samples, [new(Role.Receiver, "Receiver"), new(Role.Level, "GainDb")]), new ImportOptions(), named);
        for (var row = new Row(); table.Read(row);)
        {
            Add(row, $"At {table.RowNoun} {row.Number}");
        }
    });

    /// <param name="where">Which row it is, for messages.</param>
    public void Add(Row row, string where)
    {
        SpectrumException Fault(string cause) => new("InvalidCalibration", $"{where}: {cause}");
        int Find(string name) => Array.FindIndex(row.Header.Names, title => Spelling.Key(title) == Spelling.Key(name));
        double? Number(string name) => NumberReader.IsBlank(row[Find(name)]) ? null
            : numbers.TryRead(row, Find(name), mayGroup: false, out double value, out string? unit) && (unit is null || Unit.IsAny(unit)) ? value
            : throw Fault($"{name} is '{Wording.Clip(row[Find(name)])}', which is no number.");

        if (row.Fault is not null || Find("Receiver") < 0 || Find("GainDb") < 0)
        {
            throw Fault(row.Fault is null ? $"A calibration needs Receiver and GainDb, as Measure-ReceiverOffset gives them, and this has {Wording.List(row.Header.Names)}." : $"It cannot be read: {row.Fault}.");
        }

        if (row.Count > row.Header.Names.Length && !row[row.Header.Names.Length].IsEmpty)
        {
            throw Fault("It has more fields than the header.");
        }

        string name = row[Find("Receiver")].ToString();
        double gainDb = Number("GainDb") ?? throw Fault($"The receiver '{Wording.Clip(name)}' has no GainDb.");
        var shadows = row[Find("ShadowMap")].IsEmpty ? null
            : ShadowMap.Parse(row[Find("ShadowMap")].ToString()) ?? throw Fault($"The ShadowMap of '{Wording.Clip(name)}' is damaged. Measure the receiver again, or empty the cell.");
        var entry = new Calibration.Entry(
            new Receiver(name, Calibrated: true, Number("FloorDb") - gainDb, Number("FloorSigmaDb"), Number("SigmaDb"), Number("Exponent"), Number("ReferencePowerDbm"), shadows),
            gainDb,
            Number("FrequencyMHz"),
            Relative: !bool.TryParse(row[Find("Relative")], out bool relative) || relative);
        if (!Calibration.TryAdd(entry))
        {
            throw Fault($"The receiver '{Wording.Clip(name)}' has two different gains at one frequency.");
        }
    }
}
