using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Samples;
using Spectrum3D.Formats.Reading.Sweeps;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>RF Explorer's cumulative CSV: a row for each sweep, in local time, and a column of dBm for each frequency, named in MHz.</summary>
internal sealed class RfExplorerLog(ImportOptions options, SweepReader sweeps)
{
    private const int FirstBin = 4;

    private readonly NumberReader numbers = new(options.DecimalSeparator);
    private readonly TimeReader times = new(options.TimeZone, options.DateStartsWith);

    public static LogFormat Format { get; } = new(file => file.Top.TrimStart('"').StartsWith("RF Explorer CSV data file"), Read);

    private static void Read(LogFile file)
    {
        if (!file.HasColumns("Sweep", "Date", "Time", "Milliseconds"))
        {
            throw new SpectrumException(
                "UnknownFormat", "It is an RF Explorer file with no times for its sweeps. Export it from a current RF Explorer for Windows as a cumulative CSV.");
        }

        var skipped = new SkippedRows("line");
        var sweeps = new SweepReader(file.Options, file.Work, skipped, file.StartReadings(skipped)) { Calibrated = true, HasLocalTimes = true };
        var log = new RfExplorerLog(file.Options, sweeps);
        foreach (var row in file.Rows().TakeWhile(_ => sweeps.WantsMore))
        {
            int width = row.Header.Names.Length;
            if ((row.Fault ?? RowShape.Fault(row, width, width) ?? log.Add(row)) is { } fault)
            {
                skipped.Add(fault, row.Number);
            }
        }

        sweeps.Finish();
    }

    private string? Add(Row row)
    {
        string[] names = row.Header.Names;
        int bins = names.Length - FirstBin;
        double lowHz = bins < 2 ? double.NaN : Number(names[FirstBin]) * 1e6, highHz = Number(names[^1]) * 1e6;
        if (!(lowHz > 0 && highHz > lowHz))
        {
            return "no frequencies in the header";
        }

        if (!times.TryRead($"{row[1]} {row[2]}", null, utc: false, out long ticks, out long monthFirst))
        {
            return "no date and time";
        }

        if (ticks != monthFirst)
        {
            throw TimeReader.AmbiguousDate(row[1].ToString());
        }

        // The milliseconds are written as a fraction, .250.
        double fractionS = Number(row[3]) switch { >= 0 and < 1 and var share => share, >= 1 and < 1000 and var whole => whole / 1000, _ => 0 };
        var hop = new Hop(lowHz, highHz, lowHz, (highHz - lowHz) / (bins - 1), bins, ticks + (long)Math.Round(fractionS * TimeSpan.TicksPerSecond));
        sweeps.Add(hop, row.Number, bin => Number(row[FirstBin + bin]) is > -200 and < 60 and var dbm ? Math.Pow(10, dbm / 10) : double.NaN);
        return null;
    }

    private double Number(ReadOnlySpan<char> cell) => numbers.TryRead(cell, mayGroup: false, out double value, out _) ? value : double.NaN;
}
