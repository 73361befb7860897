using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>Reads each row's frequency and its level or bearing, keeps the frequencies asked for, and leaves out the values that stand for no reading.</summary>
internal sealed class LevelReader(TableTraits traits, ImportOptions options, Work work, SkippedRows skipped)
{
    /// <summary>No receiver reads under -200 dBm or survives a kilowatt, so -200, -999, 99, 127 and 255 are codes.</summary>
    private const double LowestDb = -200, HighestDbm = 60, HighestDb = 250;

    /// <summary>A frequency beyond these was written in another unit than its column says.</summary>
    private const double LowestMHz = 0.003, HighestMHz = 300_000;

    /// <summary>Exactly 0 dBm is a code too, among readings that are all weaker than this.</summary>
    private const double FarFromZeroDbm = -20;

    /// <summary>Frequencies that agree to this share are one channel, whatever unit and rounding they went through.</summary>
    public const double SameFrequency = 1e-6;

    private readonly List<double> unwanted = [];
    private Unit? frequencyUnit, bareUnit;
    private double strongest = double.NegativeInfinity;
    private bool labels, anyWanted;
    private long withoutFrequency;

    public void Arrange(SampleColumns columns, List<Row> firstRows)
    {
        if (traits.IsTrack)
        {
            return;
        }

        labels = columns.Frequency is null || (!traits.IsPhoneLog && options.FrequenciesMHz.Length == 1 && columns.Layout.IsEmpty(columns.Frequency));
        if (labels && options.FrequenciesMHz.Length != 1)
        {
            throw new SpectrumException("MissingFrequency", options.FrequenciesMHz.Length == 0
                ? $"It has no frequency column. Give the frequency with -FrequencyMHz, or name its column with -Column @{{ FrequencyMHz = 'name' }}. Its columns are {Wording.List(columns.Layout.Header.Names)}."
                : "It has no frequency column to select from, so -FrequencyMHz must give just one frequency.");
        }

        if (columns.Frequency is null && bareUnit is null && columns.Layout.NearMiss(Role.Frequency) is { } near)
        {
            work.Warn($"The column '{Wording.Clip(near.Title)}' was not used. If it is the frequency, say so with -Column @{{ FrequencyMHz = '{Wording.Clip(near.Title)}' }}.");
        }

        if (traits.LeastRows > options.Limits.Samples && (labels || options.FrequenciesMHz.Length == 0))
        {
            throw options.Limits.TooManySamples();
        }

        if (columns.Level is not { } level)
        {
            return;
        }

        bool anyBare = false, anyNegative = false;
        foreach (var row in firstRows)
        {
            if (columns.Shape.Fault(row) is null && columns.Measures.Read(row, level, out double value, out var unit) == Cell.Value && value is > LowestDb and < HighestDb and not (0 or WideTable.NotHeard))
            {
                (anyBare, anyNegative) = (anyBare || unit is null, anyNegative || value < 0);
                strongest = value < HighestDbm ? Math.Max(strongest, value) : strongest;
            }
        }

        if (bareUnit is null && (bareUnit = anyBare && !anyNegative && !traits.IsPhoneLog ? Unit.Db : Unit.Dbm) == Unit.Db)
        {
            work.Warn($"The levels in '{Wording.Clip(level.Title)}' have no unit and are too high for dBm, so they were read as relative dB.{columns.Layout.UnitHint(level)}");
        }
    }

    public bool TryRead(Row row, SampleColumns columns, ref Reading reading)
    {
        var (measures, level) = (columns.Measures, columns.Level!);
        labels &= columns.Frequency is null || NumberReader.IsBlank(row[columns.Frequency.Index]);
        if (labels)
        {
            (reading.FrequencyMHz, anyWanted) = (options.FrequenciesMHz[0], true);
        }
        else if (!TryReadFrequency(row, columns, out reading.FrequencyMHz))
        {
            return false;
        }

        if (columns.Bearings is { } bearings)
        {
            return (reading.Direction = bearings.Read(row, skipped)) is not null;
        }

        var cell = measures.Read(row, level, out double value, out var unit);
        if (cell is Cell.Unreadable or Cell.UnknownUnit)
        {
            skipped.Add(measures.Reason(cell), row.Number, row[level.Index]);
            return false;
        }

        unit ??= bareUnit!;
        reading.Relative = ReferenceEquals(unit, Unit.Db) || (columns.Relative ?? columns.Calibrated) is { } flag && Says(row[flag.Index], flag == columns.Relative);
        reading.Calibrated = columns.Calibrated is { } calibrated ? !Says(row[calibrated.Index], false) : !reading.Relative;
        reading.RssDbm = unit.ToDbm(value, reading.FrequencyMHz);
        bool zeroCode = value == 0 && ReferenceEquals(unit, Unit.Dbm) && !reading.Relative && !columns.Layout.IsExported && strongest is < FarFromZeroDbm and > LowestDb;
        if (cell == Cell.Blank || zeroCode || value <= LowestDb || !(reading.RssDbm > LowestDb && reading.RssDbm < (reading.Relative ? HighestDb : HighestDbm)))
        {
            skipped.Add(SkippedRows.NoReading, row.Number, row[level.Index]);
            return false;
        }

        strongest = value > strongest ? value : strongest;
        withoutFrequency += double.IsNaN(reading.FrequencyMHz) ? 1 : 0;
        return true;
    }

    public void Finish()
    {
        if (!anyWanted && unwanted.Count > 0)
        {
            unwanted.Sort();
            throw new SpectrumException(
                "FrequencyNotFound",
                $"It has no readings at {string.Join(" or ", options.FrequenciesMHz.Select(Wording.Number))} MHz. Its frequencies include {string.Join(", ", unwanted.Select(Wording.Number))} MHz. Choose one with -FrequencyMHz, or widen the choice with -BandwidthMHz.");
        }

        if (withoutFrequency > 0)
        {
            work.Warn($"The log gives no frequency for {Wording.Count(withoutFrequency, "reading")}. To map them, select those with no FrequencyMHz and pipe them through ConvertTo-RssSample -FrequencyMHz.");
        }
    }

    private static bool Says(ReadOnlySpan<char> cell, bool answer) => bool.TryParse(cell, out bool flag) && flag == answer;

    private bool TryReadFrequency(Row row, SampleColumns columns, out double frequencyMHz)
    {
        const int MostListed = 20;
        var cell = columns.Measures.ReadFrequency(row, columns.Frequency!, options.FrequenciesMHz, ref frequencyUnit, out frequencyMHz);
        if (cell == Cell.Blank && (traits.IsPhoneLog || columns.Layout.IsExported))
        {
            frequencyMHz = double.NaN;
            return options.FrequenciesMHz.Length == 0;
        }

        if (cell != Cell.Value || frequencyMHz is < LowestMHz or > HighestMHz)
        {
            string reason = cell == Cell.Value ? "a frequency outside the radio spectrum, whose unit may need -Unit"
                : cell == Cell.Blank ? "no frequency, which -FrequencyMHz gives only to a whole file" : columns.Measures.Reason(cell);
            skipped.Add(reason, row.Number, row[columns.Frequency!.Index]);
            return false;
        }

        double nearest = options.FrequenciesMHz.Length == 0 ? frequencyMHz : double.MaxValue;
        foreach (double wanted in options.FrequenciesMHz)
        {
            nearest = Math.Abs(wanted - frequencyMHz) < Math.Abs(nearest - frequencyMHz) ? wanted : nearest;
        }

        if (Math.Abs(nearest - frequencyMHz) <= (options.BandwidthMHz / 2 ?? 0) + (SameFrequency * frequencyMHz))
        {
            frequencyMHz = nearest;
            return anyWanted = true;
        }

        if (unwanted.Count < MostListed && !unwanted.Contains(frequencyMHz))
        {
            unwanted.Add(frequencyMHz);
        }

        return false;
    }
}
