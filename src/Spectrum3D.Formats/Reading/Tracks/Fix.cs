namespace Spectrum3D.Formats.Reading.Tracks;

/// <summary>A point of a track, in degrees or metres.</summary>
internal readonly record struct Fix(long UtcTicks, double East, double North, double HeightM, bool Geographic)
{
    /// <summary>
    /// Spreads fixes that share a stamp over their second, or over their minute where no stamp has seconds.
    /// Flight logs have ten rows a second under whole seconds. A row that only repeats the one before is dropped.
    /// </summary>
    public static List<Fix> Spread(List<Fix> fixes)
    {
        long resolution = fixes.TrueForAll(fix => fix.UtcTicks % TimeSpan.TicksPerMinute == 0) ? TimeSpan.TicksPerMinute
            : fixes.TrueForAll(fix => fix.UtcTicks % TimeSpan.TicksPerSecond == 0) ? TimeSpan.TicksPerSecond
            : 0;
        int[] starts =
            [.. Enumerable.Range(0, fixes.Count).Where(i => i == 0 || fixes[i].UtcTicks != fixes[i - 1].UtcTicks), fixes.Count];
        int CountOf(int group) => group >= 0 && group + 1 < starts.Length ? starts[group + 1] - starts[group] : 0;
        bool Follows(int group) => CountOf(group - 1) > 0 && CountOf(group) > 0
            && fixes[starts[group]].UtcTicks - fixes[starts[group - 1]].UtcTicks == resolution;

        List<Fix> spread = new(fixes.Count);
        for (int group = 0; group + 1 < starts.Length; group++)
        {
            // A log starts and stops part of the way through a second, at the rate of the second beside it.
            bool first = !Follows(group), last = !Follows(group + 1);
            int count = CountOf(group), rate = first == last ? count : Math.Max(count, CountOf(first ? group + 1 : group - 1));
            for (int i = 0; i < count; i++)
            {
                var fix = fixes[starts[group] + i];
                if (i == 0 || fix != fixes[starts[group] + i - 1])
                {
                    spread.Add(fix with { UtcTicks = fix.UtcTicks + (resolution * (first ? rate - count + i : i) / rate) });
                }
            }
        }

        return spread;
    }
}
