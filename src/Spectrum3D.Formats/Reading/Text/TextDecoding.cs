using System.Globalization;
using System.Text;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading.Text;

/// <summary>
/// Finds a text's encoding: its byte-order mark, the operator's word, UTF-16 by its zeros, or else UTF-8 with Windows-1252 for
/// stray bytes.
/// </summary>
internal sealed class TextDecoding : DecoderFallback
{
    /// <summary>Whether any byte was not UTF-8.</summary>
    public bool Guessed { get; private set; }

    public override int MaxCharCount => 4;

    /// <summary>An encoding by its name, its code page, or PowerShell's name for it.</summary>
    public static Encoding Find(string name)
    {
        string key = name.ToLowerInvariant() switch
        {
            "utf8" or "utf8bom" or "utf8nobom" or "default" => "utf-8",
            "utf32" => "utf-32",
            "bigendianunicode" => "utf-16be",
            "bigendianutf32" => "utf-32be",
            "ansi" => $"{CultureInfo.CurrentCulture.TextInfo.ANSICodePage}",
            "oem" => $"{CultureInfo.CurrentCulture.TextInfo.OEMCodePage}",
            ['c', 'p', .. var number] => number,
            var other => other,
        };
        try
        {
            return int.TryParse(key, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(key) ?? Encoding.GetEncoding(key);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new SpectrumException("UnknownEncoding", $"'{name}' is not an encoding. "
                + "Give a name such as windows-1251 or shift_jis, or a code page's number.", failure);
        }
    }

    public TextReader Open(PeekStream stream, Encoding? given)
    {
        var head = stream.Head;
        int evenZeros = 0, oddZeros = 0, controls = 0;
        for (int i = 0; i < head.Length; i++)
        {
            evenZeros += head[i] == 0 && i % 2 == 0 ? 1 : 0;
            oddZeros += head[i] == 0 && i % 2 == 1 ? 1 : 0;
            controls += head[i] is (> 0 and < 9) or (> 13 and < 26) ? 1 : 0;
        }

        var encoding = head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Utf8(),
            _ when given is not null => given,
            _ when oddZeros > head.Length / 4 && evenZeros < oddZeros / 4 => Encoding.Unicode,
            _ when evenZeros > head.Length / 4 && oddZeros < evenZeros / 4 => Encoding.BigEndianUnicode,
            _ when controls > 2 + (head.Length / 50) => throw new SpectrumException(
                "UnknownFormat", "It holds binary data of no format that can be read. Export it as CSV from the program that wrote it."),
            _ => Utf8(),
        };
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16, leaveOpen: true);
    }

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new WesternBuffer(this);

    private Encoding Utf8() => Encoding.GetEncoding(65001, EncoderFallback.ReplacementFallback, this);

    private sealed class WesternBuffer(TextDecoding owner) : DecoderFallbackBuffer
    {
        private string text = "";
        private int next;

        public override int Remaining => text.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            owner.Guessed = true;
            (text, next) = (CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

        public override bool MovePrevious() => next > 0 && --next >= 0;

        public override void Reset() => (text, next) = ("", 0);
    }
}
