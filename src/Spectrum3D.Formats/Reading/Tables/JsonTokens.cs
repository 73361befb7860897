using System.Buffers;
using System.Text;
using System.Text.Json;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Tables;

/// <summary>Pulls tokens from JSON of any size, or from several JSON values in a row, holding only a buffer of it.</summary>
internal sealed class JsonTokens(LineReader text, Limits limits)
{
    // One level is spare, so that the limit is met here and gets its own message.
    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Limits.Nesting + 1 };

    private static readonly SearchValues<byte> BetweenValues = SearchValues.Create(" \t\r\n,\u001E\0\uFEFF"u8);

    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private readonly char[] chars = new char[1 << 14];
    private byte[] buffer = new byte[1 << 17];
    private JsonReaderState state = new(Lenient);
    private int start, end, depth;
    private bool ended;
    private long lineEnds = text.Number;

    public JsonTokenType Type { get; private set; }

    /// <summary>A name, string, number or Boolean, where the token is one.</summary>
    public object? Value { get; private set; }

    /// <summary>The line on which the token ends.</summary>
    public long Line => lineEnds + 1;

    /// <summary>How many arrays and objects are open.</summary>
    public int Depth => depth;

    /// <summary>Whether the text ended inside a value.</summary>
    public bool Cut => ended && depth > 0;

    /// <summary>Whether the text is JSON, rather than a table under a title in brackets. If so, comments and a code fence above it are passed over.</summary>
    public static bool Starts(LineReader text)
    {
        var ahead = text.Ahead(1 << 14).TrimStart();
        while (ahead is ['/', '*', ..] || DelimitedTable.IsComment(ahead))
        {
            int last = ahead is ['/', '*', ..] ? ahead.IndexOf("*/") + 1 : ahead.IndexOfAny('\r', '\n');
            ahead = last <= 0 ? default : ahead[(last + 1)..].TrimStart();
        }

        return ahead is ['{', ..] || (ahead is ['[', ..] && ahead[1..].TrimStart() is [] or ['{' or '[' or ']' or '/', ..] or ['"', ..]);
    }

    public bool Next()
    {
        while (depth > 0 || SkipBetweenValues())
        {
            var reader = new Utf8JsonReader(buffer.AsSpan(start, end - start), isFinalBlock: false, state);
            try
            {
                bool read = reader.Read();
                if (read)
                {
                    Take(ref reader);
                }

                Advance((int)reader.BytesConsumed);
                state = read && depth == 0 ? new JsonReaderState(Lenient) : reader.CurrentState;
                if (read)
                {
                    return true;
                }
            }
            catch (Exception failure) when (failure is JsonException or InvalidOperationException)
            {
                if (!MendNonNumber())
                {
                    Advance(Math.Max(0, buffer.AsSpan(start, end - start).IndexOfAnyExcept(" \t\r\n,"u8)));
                    throw new SpectrumException("BadJson", $"The JSON is not valid on line {Line}: {failure.Message.Split(" LineNumber:")[0]}", failure);
                }

                continue;
            }

            if (!Fill())
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>Gives up the value being read, to start again at the next line; at this one if the value began on an earlier line.</summary>
    public void Abandon(long firstLine)
    {
        if (depth == 0 || Line == firstLine)
        {
            SkipPast("\n"u8);
        }

        (depth, state) = (0, new JsonReaderState(Lenient));
    }

    private void Take(ref Utf8JsonReader reader)
    {
        Type = reader.TokenType;
        depth += Type is JsonTokenType.StartArray or JsonTokenType.StartObject ? 1 : Type is JsonTokenType.EndArray or JsonTokenType.EndObject ? -1 : 0;
        Value = Type switch
        {
            _ when depth > Limits.Nesting => throw Limits.TooDeep(),
            JsonTokenType.PropertyName or JsonTokenType.String => reader.GetString(),
            JsonTokenType.Number when reader.TryGetInt64(out long whole) => whole,
            JsonTokenType.Number => reader.TryGetDouble(out double number) ? number : double.NaN,
            JsonTokenType.True or JsonTokenType.False => reader.GetBoolean(),
            _ => null,
        };
    }

    /// <summary>Python writes NaN and Infinity bare. They are overwritten with a value of the same length that says nothing.</summary>
    private bool MendNonNumber()
    {
        while (end - start < 256 && Fill())
        {
        }

        var rest = buffer.AsSpan(start, end - start);
        rest = rest[Math.Max(0, rest.IndexOfAnyExcept(" \t\r\n,"u8))..];
        int length = rest.StartsWith("NaN"u8) ? 3 : rest.StartsWith("Infinity"u8) ? 8 : rest.StartsWith("-Infinity"u8) ? 9 : 0;
        "\"\"       "u8[..length].CopyTo(rest);
        return length > 0;
    }

    /// <summary>Passes over what may stand between top-level values: space, commas, record separators, marks and comments.</summary>
    private bool SkipBetweenValues()
    {
        while (end - start >= 2 || Fill() || start < end)
        {
            int blank = buffer.AsSpan(start, end - start).IndexOfAnyExcept(BetweenValues);
            if (blank != 0)
            {
                Advance(blank < 0 ? end - start : blank);
            }
            else if (buffer[start] is (byte)'#' or (byte)'`' or (byte)'/')
            {
                SkipPast(buffer.AsSpan(start, end - start).StartsWith("/*"u8) ? "*/"u8 : "\n"u8);
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    private void SkipPast(ReadOnlySpan<byte> mark)
    {
        int found;
        while ((found = buffer.AsSpan(start, end - start).IndexOf(mark)) < 0 && Fill())
        {
        }

        Advance(found < 0 ? end - start : found + mark.Length);
    }

    private void Advance(int count)
    {
        lineEnds += buffer.AsSpan(start, count).Count((byte)'\n');
        start += count;
    }

    private bool Fill()
    {
        if (end - start > limits.LineLength)
        {
            throw limits.LineTooLong($"The value on line {Line}");
        }

        // What is added grows with what is waiting, so that a long string is scanned a few times and not once a block.
        int waiting = end - start, wanted = waiting + Math.Max(1, waiting);
        var target = wanted + (4 * chars.Length) > buffer.Length ? new byte[wanted + (4 * chars.Length)] : buffer;
        Array.Copy(buffer, start, target, 0, waiting);
        (buffer, start, end) = (target, 0, waiting);
        for (int read; end < wanted && (read = text.Read(chars, 0, chars.Length)) > 0;)
        {
            end += encoder.GetBytes(chars, 0, read, buffer, end, flush: false);
        }

        ended = end == waiting;
        return !ended;
    }
}
