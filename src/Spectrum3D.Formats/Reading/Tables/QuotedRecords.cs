using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Tables;

/// <summary>Hands CsvHelper the records that have escaped quotes or span lines. Most files have none, and never load it.</summary>
/// <param name="continuation">Gives the next line; null where a record is always one line.</param>
internal sealed class QuotedRecords(char separator, Limits limits, Func<string?>? continuation) : TextReader
{
    private CsvParser? parser;
    private string pending = "";
    private int offset, lines, length;
    private bool malformed, unclosed;

    public void Split(ReadOnlySpan<char> line, Row row)
    {
        (pending, offset, lines, length, malformed, unclosed) = (string.Concat(line, "\n"), 0, 1, line.Length, false, false);
        parser ??= new CsvParser(this, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            TrimOptions = TrimOptions.Trim,
            BadDataFound = _ => malformed = true,
        }, leaveOpen: true);
        string[] fields = parser.Read() ? parser.Record ?? [] : [];
        if (length > limits.LineLength)
        {
            throw limits.LineTooLong($"The quoted text that starts on line {row.Number}");
        }

        if (lines > 1 && (malformed || unclosed))
        {
            throw new SpectrumException("UnclosedQuote", $"A quote opens on line {row.Number} and is not closed, so the rows after it cannot be told apart. Close it or take it out.");
        }

        if (malformed || unclosed)
        {
            parser.Dispose();
            parser = null;
            fields = line.ToString().Split(separator);
            row.Fault = unclosed && continuation is not null ? "a quote that is not closed" : null;
        }

        foreach (string field in fields)
        {
            row.Add(field);
        }
    }

    public override int Read(char[] buffer, int index, int count)
    {
        if (offset == pending.Length)
        {
            // The parser asks for more than the line only from inside a quote.
            string? next = unclosed || length > limits.LineLength ? null : continuation?.Invoke();
            if (next is null)
            {
                unclosed = true;
                return 0;
            }

            (pending, offset, lines, length) = (next + "\n", 0, lines + 1, length + next.Length + 1);
        }

        count = Math.Min(count, pending.Length - offset);
        pending.CopyTo(offset, buffer, index, count);
        offset += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            parser?.Dispose();
        }

        base.Dispose(disposing);
    }
}
