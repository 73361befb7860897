using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>Reads each row's frequency and its level or bearing, and leaves out the values that stand for no reading.</summary>
internal sealed class LevelReader(TableTraits traits, ImportOptions options, Work work, SkippedRows skipped)
{
    /// <summary>No receiver reads under -200 dBm or survives a kilowatt, so -200, -999, 99, 127 and 255 are codes.</summary>
    private const double LowestDb = -200, HighestDbm = 60, HighestDb = 250;

    /// <summary>Exactly 0 and -1 dBm are codes too, among readings that are all weaker than this.</summary>
    private const double FarFromZeroDbm = -20;

    private const string PercentRule = "per cent, and read as Windows gives them: dBm = per cent / 2 - 100, and no more than -50.";

    private readonly FrequencyFilter frequencies = new(traits, options, work, skipped);
    private Unit? bareUnit;
    private double strongest = double.NegativeInfinity;
    private long withoutFrequency;
    private bool hasFrequencies;

    public void Arrange(SampleColumns columns, List<Row> firstRows)
    {
        if (!traits.IsTrack)
        {
            frequencies.Arrange(columns, firstRows);
            hasFrequencies = columns.Frequency is not null;
        }

        if (columns.Level is not { } level)
        {
            return;
        }

        List<(double Value, Unit? Unit)> levels = [];
        foreach (var row in firstRows)
        {
            if (columns.Shape.Fault(row) is null && Read(row, columns, out double value, out var unit) == Cell.Value
                && value is > LowestDb and < HighestDb and not (0 or -1 or WideTable.NotHeard))
            {
                levels.Add((value, unit));
                strongest = value < HighestDbm ? Math.Max(strongest, value) : strongest;
            }
        }

        bareUnit ??= GuessUnit(level, columns.Layout, levels);
    }

    public bool TryRead(Row row, SampleColumns columns, ref Reading reading)
    {
        if (!frequencies.TryRead(row, columns, out reading.FrequencyMHz))
        {
            return false;
        }

        if (columns.Bearings is { } bearings)
        {
            return (reading.Direction = bearings.Read(row, skipped)) is not null;
        }

        var level = columns.Level!;
        var cell = Read(row, columns, out double value, out var unit);
        if (cell is Cell.Unreadable or Cell.UnknownUnit)
        {
            skipped.Add(columns.Measures.Reason(cell), row.Number, row[level.Index]);
            return false;
        }

        unit ??= bareUnit!;
        reading.Relative = ReferenceEquals(unit, Unit.Db) || level.Name.Kind != LevelKind.Power
            || ((columns.Relative ?? columns.Calibrated) is { } flag && Says(row[flag.Index], flag == columns.Relative));
        reading.Calibrated = columns.Calibrated is { } calibrated ? !Says(row[calibrated.Index], false) : !reading.Relative;
        reading.RssDbm = unit.ToDbm(value, reading.FrequencyMHz);
        bool code = value is 0 or -1 && ReferenceEquals(unit, Unit.Dbm) && !reading.Relative && !columns.Layout.IsExported
            && (traits.IsPhoneLog || strongest is < FarFromZeroDbm and > LowestDb);
        if (cell == Cell.Blank || code || value <= LowestDb
            || !(reading.RssDbm > LowestDb && reading.RssDbm < (reading.Relative ? HighestDb : HighestDbm)))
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
        frequencies.Finish();
        if (withoutFrequency > 0)
        {
            work.Warn($"The log gives no frequency for {Wording.Count(withoutFrequency, "reading")}. To map them, " + (hasFrequencies
                ? "select those with no FrequencyMHz and pipe them through ConvertTo-RssSample -FrequencyMHz."
                : "give it with -FrequencyMHz."));
        }
    }

    private static bool Says(ReadOnlySpan<char> cell, bool answer) => bool.TryParse(cell, out bool flag) && flag == answer;

    /// <summary>A loss is written with either sign.</summary>
    private static Cell Read(Row row, SampleColumns columns, out double value, out Unit? unit)
    {
        var cell = columns.Measures.Read(row, columns.Level!, out value, out unit);
        value = columns.Level!.Name is { Negated: true } or { Kind: LevelKind.PathLoss } ? -Math.Abs(value) : value;
        return cell;
    }

    /// <summary>The unit of cells that state none. It warns of each guess, and of levels that are less than they seem.</summary>
    private Unit GuessUnit(Column level, Layout layout, List<(double Value, Unit? Unit)> levels)
    {
        string these = $"The levels in '{Wording.Clip(level.Title.Replace(ColumnName.Derived, "", StringComparison.Ordinal))}'";
        if (level.Name.Kind == LevelKind.SignalToNoise)
        {
            work.Warn($"{these} are signal-to-noise ratios, and were read as relative dB. "
                + "SNR tops out close to a transmitter, near 10 dB on LoRa, so the strongest levels are too low.");
        }

        if (levels.Exists(entry => entry.Unit == Unit.Percent)
            && !Array.Exists(options.Columns, choice => choice is { Role: Role.Level, Unit: not null }))
        {
            work.Warn($"{these} are in {PercentRule}");
        }

        if (level.Name.Kind != LevelKind.Power)
        {
            return Unit.Db;
        }

        if (traits.IsPhoneLog || !levels.Exists(entry => entry.Unit is null) || levels.Exists(entry => entry.Value < 0))
        {
            return Unit.Dbm;
        }

        string key = Spelling.Key(level.Title);
        bool windowsName = key.Contains("signal", StringComparison.Ordinal) || key.Contains("quality", StringComparison.Ordinal);
        if (windowsName && levels.TrueForAll(entry => double.IsInteger(entry.Value) && entry.Value <= 100))
        {
            work.Warn($"{these} have no unit. They were taken for {PercentRule}{layout.UnitHint(level, "dB")}");
            return Unit.Percent;
        }

        // An RSSI is in dBm, so a positive one has most likely lost its sign.
        string likely = key.Contains("rssi", StringComparison.Ordinal) ? "-dBm" : "dBuV";
        work.Warn($"{these} have no unit and are too high for dBm, so they were read as relative dB. "
            + $"If they are dBm without the minus sign, their unit is -dBm.{layout.UnitHint(level, likely)}");
        return Unit.Db;
    }
}
