using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>Gives each row its own frequency or that of -FrequencyMHz, keeps those that were asked for, and counts the rest.</summary>
internal sealed class FrequencyFilter(TableTraits traits, ImportOptions options, Work work, SkippedRows skipped)
{
    /// <summary>Frequencies that agree to this share are one channel, whatever unit and rounding they went through.</summary>
    public const double SameFrequency = 1e-6;

    /// <summary>A frequency beyond these was written in another unit than its column says.</summary>
    private const double LowestMHz = 0.003, HighestMHz = 300_000;

    private const int MostListed = 20;

    private readonly SortedSet<double> others = [];
    private Unit? unit;
    private bool labels;
    private long kept, elsewhere, unknown;

    public void Arrange(SampleColumns columns, List<Row> firstRows)
    {
        int given = options.FrequenciesMHz.Length;
        labels = given == 1 && (columns.Frequency is not { } column || (!traits.IsPhoneLog && firstRows.TrueForAll(row => Lacks(row, column))));
        if (columns.Frequency is null && !labels && !(traits.IsPhoneLog && given == 0))
        {
            throw new SpectrumException("MissingFrequency", given == 0
                ? "It has no frequency column. Give the frequency with -FrequencyMHz, or name its column with -Column @{ FrequencyMHz = 'name' }. "
                    + $"Its columns are {columns.Layout.Listed}."
                : "It has no frequency column to select from, so -FrequencyMHz must give just one frequency.");
        }

        if (traits.LeastRows > options.Limits.Samples && (labels || given == 0))
        {
            throw options.Limits.TooManySamples();
        }
    }

    /// <summary>NaN for a row that is kept though its log gives it no frequency.</summary>
    public bool TryRead(Row row, SampleColumns columns, out double frequencyMHz)
    {
        var column = columns.Frequency;
        labels &= column is null || Lacks(row, column);
        frequencyMHz = labels ? options.FrequenciesMHz[0] : double.NaN;
        var cell = labels ? Cell.Value
            : column is null ? Cell.Blank
            : columns.Measures.ReadFrequency(row, column, options.FrequenciesMHz, ref unit, out frequencyMHz);
        if (cell == Cell.Blank && (traits.IsPhoneLog || columns.Layout.IsExported))
        {
            (frequencyMHz, unknown) = (double.NaN, unknown + 1);
            return options.FrequenciesMHz.Length == 0;
        }

        if (!labels && (cell != Cell.Value || frequencyMHz is < LowestMHz or > HighestMHz))
        {
            string reason = cell switch
            {
                Cell.Value => "a frequency outside the radio spectrum, whose unit may need -Unit",
                Cell.Blank => "no frequency, which -FrequencyMHz gives only to a whole file",
                _ => columns.Measures.Reason(cell),
            };
            skipped.Add(reason, row.Number, row[column!.Index]);
            return false;
        }

        return Select(ref frequencyMHz);
    }

    public void Finish()
    {
        if (options.FrequenciesMHz.Length == 0 || elsewhere + unknown == 0)
        {
            return;
        }

        string wanted = string.Join(" or ", options.FrequenciesMHz.Select(Wording.Number)),
            listed = string.Join(", ", others.Select(Wording.Number));
        string lacking = unknown == 0 ? ""
            : $" The log gives no frequency for {Wording.Count(unknown, "row")}, which only an import without -FrequencyMHz keeps.";
        if (kept == 0)
        {
            string choice = elsewhere == 0 ? ""
                : $" Its frequencies include {listed} MHz. Choose one with -FrequencyMHz, or widen the choice with -BandwidthMHz.";
            throw new SpectrumException("FrequencyNotFound", $"It has no readings at {wanted} MHz.{choice}{lacking}");
        }

        string rest = elsewhere == 0 ? "" : $" The others' frequencies include {listed} MHz; -BandwidthMHz widens the choice.";
        work.Warn($"-FrequencyMHz kept {kept} of {kept + elsewhere + unknown} rows, and left out {elsewhere + unknown}.{rest}{lacking}");
    }

    private static bool Lacks(Row row, Column column) =>
        NumberReader.IsBlank(row[column.Index]) || (column.Name.Unit?.ChannelPlan is null && row[column.Index] is "0" or "0.0" or "-1");

    private bool Select(ref double frequencyMHz)
    {
        double nearest = options.FrequenciesMHz.Length == 0 ? frequencyMHz : double.MaxValue;
        foreach (double wanted in options.FrequenciesMHz)
        {
            nearest = Math.Abs(wanted - frequencyMHz) < Math.Abs(nearest - frequencyMHz) ? wanted : nearest;
        }

        if (Math.Abs(nearest - frequencyMHz) <= (options.BandwidthMHz / 2 ?? 0) + (SameFrequency * frequencyMHz))
        {
            (frequencyMHz, kept) = (nearest, kept + 1);
            return true;
        }

        if (others.Count < MostListed)
        {
            others.Add(frequencyMHz);
        }

        elsewhere++;
        return false;
    }
}
