namespace Spectrum3D.Formats.Reading;

/// <summary>The rows of one file that were left out, by reason.</summary>
/// <param name="noun">What rows are counted by: line, row or object.</param>
internal sealed class SkippedRows(string noun)
{
    public const string NoFix = "no GPS fix", NoReading = "no reading", MissingFields = "fields are missing";

    private const int NumbersShown = 5, ReasonsShown = 8;

    private readonly List<Reason> reasons = [];

    public string Noun => noun;

    public long Count { get; private set; }

    /// <param name="example">The offending text, of which the first is shown.</param>
    public void Add(string reason, long number, ReadOnlySpan<char> example = default)
    {
        Count++;
        var entry = reasons.Find(known => known.Text == reason);
        if (entry is null && reasons.Count < ReasonsShown)
        {
            reasons.Add(entry = new Reason(reason, example.IsEmpty ? "" : $", such as '{Wording.Clip(example)}'"));
        }

        if (entry is not null && entry.Count++ < NumbersShown)
        {
            entry.Numbers.Add(number);
        }
    }

    public override string ToString() => string.Join("; ", reasons.Select(reason =>
        $"{reason.Text}{reason.Example} ({(reason.Count == 1 ? noun : $"{reason.Count}: {noun}s")} {string.Join(", ", reason.Numbers)}{(reason.Count > NumbersShown ? ", ..." : "")})"));

    private sealed record Reason(string Text, string Example)
    {
        public List<long> Numbers { get; } = [];

        public long Count { get; set; }
    }
}
