namespace Spectrum3D.Formats.Reading.Text;

/// <summary>Reads text by lines with any line end, without a string for each. It can look ahead, so that formats are told by content.</summary>
internal sealed class LineReader(TextReader reader, Limits limits, CancellationToken cancellation) : TextReader
{
    private char[] buffer = new char[1 << 15];
    private int start, end;
    private bool ended;

    /// <summary>The number of the line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Whether the line last read had a line end.</summary>
    public bool Terminated { get; private set; }

    /// <summary>The text to come: the given length of it, or all that there is.</summary>
    public ReadOnlySpan<char> Ahead(int length)
    {
        while (end - start < length && Fill())
        {
        }

        return buffer.AsSpan(start, Math.Min(length, end - start));
    }

    /// <summary>Passes over byte-order marks and blank lines, and gives the first character after them and any indent.</summary>
    public char SkipToContent()
    {
        while (Ahead(2) is [var first and ('\uFEFF' or '\r' or '\n'), .. var rest])
        {
            Number += first == '\n' || (first == '\r' && rest is not ['\n']) ? 1 : 0;
            start++;
        }

        return Ahead(4096).TrimStart() is [var content, ..] ? content : '\0';
    }

    /// <summary>The line is valid until the next call.</summary>
    public bool Next(out ReadOnlySpan<char> line)
    {
        for (int searched = 0; ;)
        {
            int found = buffer.AsSpan(start + searched, end - start - searched).IndexOfAny('\n', '\r');
            int length = found < 0 ? end - start : searched + found;
            if (length > limits.LineLength)
            {
                throw limits.LineTooLong($"Line {Number + 1}");
            }

            // A carriage return at the buffer's end may have its line feed still to come.
            if ((found < 0 || (start + length + 1 == end && buffer[end - 1] == '\r')) && Fill())
            {
                searched = length;
                continue;
            }

            line = buffer.AsSpan(start, length);
            if (found < 0 && length == 0)
            {
                return false;
            }

            Terminated = found >= 0;
            start += length;
            if (Terminated)
            {
                start += buffer[start] == '\r' && start + 1 < end && buffer[start + 1] == '\n' ? 2 : 1;
            }

            // Files joined end to end keep their byte-order marks.
            line = line is ['\uFEFF', ..] ? line[1..] : line;
            Number++;
            return true;
        }
    }

    public override int Read(char[] buffer, int index, int count)
    {
        var text = Ahead(Math.Min(count, 1 << 14));
        text.CopyTo(buffer.AsSpan(index));
        start += text.Length;
        return text.Length;
    }

    private bool Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        if (ended)
        {
            return false;
        }

        if (end == buffer.Length)
        {
            var target = end - start > buffer.Length / 2 ? new char[2 * buffer.Length] : buffer;
            Array.Copy(buffer, start, target, 0, end - start);
            (buffer, start, end) = (target, 0, end - start);
        }

        int read = reader.Read(buffer, end, buffer.Length - end);
        end += read;
        ended = read == 0;
        return !ended;
    }
}
