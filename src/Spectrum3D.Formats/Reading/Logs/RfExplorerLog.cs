using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Samples;
using Spectrum3D.Formats.Reading.Sweeps;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>
/// RF Explorer's cumulative CSV: a row for each sweep, in local time, and a column of dBm for each frequency, named in MHz.
/// </summary>
internal sealed class RfExplorerLog
{
    private readonly NumberReader numbers;
    private readonly TimeReader times;
    private readonly SweepReader sweeps;
    private Header? header;
    private (int Column, double Hz)[] bins = [];

    private RfExplorerLog(ImportOptions options, SweepReader sweeps) =>
        (numbers, times, this.sweeps) = (new(options.DecimalSeparator), new(options.TimeZone, options.DateStartsWith), sweeps);

    /// <summary>Its first line is looked at before the columns, which older files lack.</summary>
    public static LogFormat Format { get; } =
        new(file => file.Top.TrimStart('"').StartsWith("RF Explorer CSV data file") || HasTimes(file), Read);

    private static bool HasTimes(LogFile file) => file.HasColumns("Sweep", "Date", "Time", "Milliseconds");

    private static void Read(LogFile file)
    {
        if (!HasTimes(file))
        {
            throw new SpectrumException(
                "UnknownFormat", "It is an RF Explorer file with no times for its sweeps. "
                    + "Export it from a current RF Explorer for Windows as a cumulative CSV.");
        }

        var skipped = new SkippedRows(file.Table.RowNoun);
        var sweeps = new SweepReader(file.Options, file.Work, skipped, file.StartReadings(skipped))
        {
            Calibrated = true,
            HasLocalTimes = true,
        };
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
        if (!ReferenceEquals(header, row.Header))
        {
            header = row.Header;
            bins = [.. header.Names.Select((name, column) => (Column: column, Hz: Number(name) * 1e6)).Where(bin => bin.Hz is > 0 and < 1e12)];
        }

        // The names are rounded to a kilohertz.
        double stepHz = bins.Length < 2 ? 0 : (bins[^1].Hz - bins[0].Hz) / (bins.Length - 1);
        if (stepHz <= 0 || Math.Abs(bins[1].Hz - bins[0].Hz - stepHz) > 1500)
        {
            return "no evenly spaced frequencies in the header";
        }

        var date = row[header.IndexOf("Date")];
        if (!times.TryRead(TimeCells.Join(date, row[header.IndexOf("Time")]), null, utc: false, out long ticks, out long monthFirst))
        {
            return "no date and time";
        }

        if (ticks != monthFirst)
        {
            throw TimeReader.AmbiguousDate(date.ToString());
        }

        // The milliseconds are written as a fraction, .250.
        double written = Number(row[header.IndexOf("Milliseconds")]);
        ticks += (long)Math.Round(
            written switch { >= 0 and < 1 => written, >= 1 and < 1000 => written / 1000, _ => 0 } * TimeSpan.TicksPerSecond);
        var hop = new Hop(bins[0].Hz, bins[^1].Hz, bins[0].Hz, stepHz, bins.Length, ticks);
        sweeps.Add(
            hop, row.Number,
            bin => Number(row[bins[bin].Column]) is > -200 and < 60 and var dbm ? Math.Pow(10, dbm / 10) : double.NaN);
        return null;
    }

    private double Number(ReadOnlySpan<char> cell) =>
        numbers.TryRead(cell, mayGroup: false, out double value, out _) ? value : double.NaN;
}
