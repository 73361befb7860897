namespace Spectrum3D.Formats.Reading.Cells;

/// <summary>
/// A date and time as written, before it is known which number is the day. .NET's parsers would settle that by culture, in silence.
/// </summary>
internal struct WrittenTime
{
    private static readonly string[] Months =
        ["january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november", "december"];

    private int a, b, c;
    private long clockTicks;

    /// <summary>The part that comes first, where the spelling leaves no doubt.</summary>
    public DatePart Order { get; private set; }

    /// <summary>Whether points part the date, which only those who put the day first do.</summary>
    public bool Dotted { get; private set; }

    /// <summary>Whether it is like 24-03-25.</summary>
    public bool MayStartWithYear { get; private set; }

    public TimeSpan? Offset { get; private set; }

    /// <summary>Whether it ends in a zone's letters, such as CST, which stand for different zones in different countries.</summary>
    public bool NamesZone { get; private set; }

    public static bool TryRead(ReadOnlySpan<char> text, out WrittenTime time) =>
        TryReadEnglish(text, out time) || (text.Length is > 12 and < 80 && TryReadEnglish(LocalTimeWords.Translate(text), out time));

    private static bool TryReadEnglish(ReadOnlySpan<char> text, out WrittenTime time)
    {
        time = default;
        Span<int> numbers = stackalloc int[8];
        int count = 0, month = 0, monthAt = 0, clockAt = -1, clockEnd = -1, firstDigits = 0, lastDigits = 0, halfDay = -1;
        long fraction = 0;
        char dateMark = ' ';
        for (int at = 0; at < text.Length && text.Length < 80;)
        {
            int start = at;
            int dateCount = month > 0 ? 2 : 3;
            if (char.IsAsciiDigit(text[at]))
            {
                long value = 0;
                for (; at < text.Length && char.IsAsciiDigit(text[at]); at++)
                {
                    value = at - start < 14 ? (value * 10) + text[at] - '0' : value;
                }

                int digits = at - start;
                if (clockAt >= 0 && count == clockAt + 3 && clockEnd == start - 1 && text[start - 1] is '.' or ',' or ':')
                {
                    fraction = (long)Math.Round(value * Math.Pow(10, 7 - Math.Min(digits, 14)));
                    continue;
                }

                // Run together, as in 20240325T100001.
                bool packedDate = count == 0 && digits is 8 or 12 or 14, packedClock = count == 3 && clockAt < 0 && digits is 4 or 6;
                if ((digits > 4 && !packedDate && !packedClock) || count > 5)
                {
                    return false;
                }

                if (clockAt < 0 && (count >= dateCount
                    || (at < text.Length && text[at] == ':' && digits <= 2 && (firstDigits != 4 || text[start - 1] is ' ' or 'T'))))
                {
                    clockAt = count;
                }

                bool ofClock = clockAt >= 0
                    && (count == clockAt || (clockEnd == start - 1 && count < clockAt + 3 && text[start - 1] != ' '));
                (firstDigits, dateMark) = count == 0
                    ? (packedDate ? 4 : digits, at < text.Length ? text[at] : ' ')
                    : (firstDigits, dateMark);
                lastDigits = ofClock ? lastDigits : digits;
                clockAt = packedDate && digits > 8 ? 3 : clockAt;
                clockEnd = ofClock || (packedDate && digits > 8) ? at : clockEnd;
                int pairs = packedDate ? (digits - 4) / 2 : packedClock ? (digits / 2) - 1 : 0;
                for (int i = pairs; i > 0; i--, value /= 100)
                {
                    numbers[count + i] = (int)(value % 100);
                }

                numbers[count] = (int)value;
                count += pairs + 1;
                if (!ofClock && !packedDate && clockAt >= 0)
                {
                    // The year that follows the clock, as in Mon Mar 25 10:00:01 2024.
                    if (month == 0 || clockAt != 1 || digits != 4)
                    {
                        return false;
                    }

                    numbers[1..(count - 1)].CopyTo(numbers[2..]);
                    (numbers[1], clockAt) = ((int)value, 2);
                }
            }
            else if (text[at] is '+' or '-' && clockAt >= 0 && count > clockAt + 1
                && !(text[at] == '-' && count == clockAt + 2 && text[clockEnd - 3] == '-'))
            {
                at += text[at..].IndexOfAny(' ', '[') is > 0 and var length ? length : text.Length - at;
                if (!TryReadOffset(text[start..at], out var offset))
                {
                    return false;
                }

                time.Offset = offset;
                at = text[at..].TrimStart() is ['[' or '(', ..] ? text.Length : at;
            }
            else if (char.IsLetter(text[at]) || char.IsSurrogate(text[at]))
            {
                while (at < text.Length && (char.IsLetter(text[at]) || char.IsSurrogate(text[at])
                    || (text[at] == '.' && at == start + 1 && text[start] is 'a' or 'p' or 'A' or 'P')))
                {
                    at++;
                }

                string word = at - start == 1 && text[start] is 'T' or 'Z'
                    ? (text[start] == 'T' ? "t" : "z")
                    : text[start..at].ToString().ToLowerInvariant();
                switch (word)
                {
                    case "t" or "at" or "st" or "nd" or "rd" or "th" or "uhr" or "h" or "年" or "月" or "日":
                        break;
                    case "z" or "utc" or "gmt":
                        time.Offset ??= TimeSpan.Zero;
                        break;
                    case "am" or "a.m" or "上午" or "午前" or "오전" or "pm" or "p.m" or "下午" or "午後" or "오후":
                        halfDay = word is "am" or "a.m" or "上午" or "午前" or "오전" ? 0 : 12;
                        break;
                    case { Length: >= 3 } when MonthOf(word) is > 0 and var named && month == 0:
                        (month, monthAt) = (named, count);
                        break;
                    case { Length: >= 3 } when count == 0 && word[..3] is "mon" or "tue" or "wed" or "thu" or "fri" or "sat" or "sun":
                        break;
                    case [_, _, ..] and [.., 't'] when clockAt >= 0:
                        time.NamesZone = true;
                        break;
                    default:
                        return false;
                }
            }
            else
            {
                at++;
            }
        }

        int dateNumbers = clockAt < 0 ? count : clockAt, clockNumbers = count - dateNumbers;
        var (hour, minute, second) = (numbers[dateNumbers], numbers[dateNumbers + 1], numbers[dateNumbers + 2]);
        if (dateNumbers != (month > 0 ? 2 : 3) || clockNumbers > 3 || (clockNumbers == 1 && halfDay < 0)
            || hour > (halfDay < 0 ? 24 : 12) || minute > 59 || second > 60)
        {
            return false;
        }

        time.NamesZone &= time.Offset is null;
        time.clockTicks = (((((halfDay < 0 ? hour : (hour % 12) + halfDay) * 60) + minute) * 60) + second) * TimeSpan.TicksPerSecond
            + fraction;
        (time.a, time.b, time.c) = month > 0 ? (numbers[0], month, numbers[1]) : (numbers[0], numbers[1], numbers[2]);
        time.Order = firstDigits == 4 ? DatePart.Year : month > 0 && monthAt <= 1 ? DatePart.Day : DatePart.Unknown;
        time.Dotted = dateMark == '.';
        time.MayStartWithYear = time.Order == DatePart.Unknown && dateMark == '-' && lastDigits == 2;
        return true;
    }

    /// <summary>Reads +2, -0500 or +05:30.</summary>
    public static bool TryReadOffset(ReadOnlySpan<char> text, out TimeSpan offset)
    {
        offset = default;
        if (text is not ['+' or '-', _, ..] || text.Length > 9)
        {
            return false;
        }

        var digits = text[1..] is [_, _, ':', _, _, ':', '0', '0'] ? text[1..6] : text[1..];
        int colon = digits.IndexOf(':'), split = colon >= 0 ? colon : digits.Length > 2 ? digits.Length - 2 : digits.Length;
        byte minutes = 0;
        if (!byte.TryParse(digits[..split], out byte hours) || (split < digits.Length && !byte.TryParse(digits[split..].TrimStart(':'), out minutes))
            || minutes > 59 || (hours * 60) + minutes > 14 * 60)
        {
            return false;
        }

        offset = TimeSpan.FromMinutes(((hours * 60) + minutes) * (text[0] == '-' ? -1 : 1));
        return true;
    }

    /// <summary>The clock's reading if the given part comes first; null if there is no such date.</summary>
    public readonly DateTime? On(DatePart first)
    {
        var (year, month, day) = first switch
        {
            DatePart.Year => (a, b, c),
            DatePart.Month => (c, a, b),
            _ => (c, b, a),
        };

        // Thailand counts from the Buddhist era.
        year += year < 70 ? 2000 : year < 100 ? 1900 : year is > 2500 and < 2700 ? -543 : 0;
        return year is >= 1900 and <= 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day).AddTicks(clockTicks)
            : null;
    }

    private static int MonthOf(string word) => Array.FindIndex(Months, month => month.StartsWith(word, StringComparison.Ordinal)) + 1;
}
