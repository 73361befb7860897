using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.Geographic;

namespace Spectrum3D.Formats.Writing;

/// <summary>A row for each cell, under the column names that Import-RssSample reads.</summary>
internal static class CsvMapWriter
{
    private const int RowsBetweenChecks = 4096;

    public static void Write(Stream stream, LevelMap map, ExportOptions options, Work work)
    {
        var (grid, channel) = (map.Grid, map.Channel);
        var placement = Placement.Find(map, options);
        var slices = MapSlice.Of(map, options.HeightsM);
        var constants = Constants(map);
        using var text = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        string?[] header =
        [
            "x", "y", channel.HasHeights ? "z" : null, placement is null ? null : "lat,lon", MapNames.LevelField(channel),
            map.UncertaintyDb is null ? null : "uncertainty_db", .. constants.Select(constant => constant.Name),
        ];
        text.Write(string.Join(',', header.OfType<string>()) + "\r\n");
        string tail = string.Join(',', constants.Select(constant => constant.Field)) + "\r\n";

        int columns = grid.CountX * grid.CountY;
        for (int k = 0; k < slices.Length; k++)
        {
            for (int n = 0; n < columns; n++)
            {
                if (n % RowsBetweenChecks == 0)
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    work.Progress("Writing rows", (k + ((double)n / columns)) / slices.Length);
                }

                var (j, i) = Math.DivRem(n, grid.CountX);
                var (x, y, _) = grid.Centre(i, j, 0);
                Number(text, Math.Round(x, 6));
                Number(text, Math.Round(y, 6));
                if (channel.HasHeights)
                {
                    Number(text, Math.Round(slices[k].HeightM, 6));
                }

                if (placement?.ToGeo(x, y) is { } place)
                {
                    Number(text, Math.Round(place.Latitude, 8));
                    Number(text, Math.Round(place.Longitude, 8));
                }

                Number(text, slices[k].Level(i, j));
                if (map.UncertaintyDb is not null)
                {
                    Number(text, slices[k].Uncertainty(i, j));
                }

                text.Write(tail);
            }
        }
    }

    private static List<(string Name, string Field)> Constants(LevelMap map)
    {
        var channel = map.Channel;
        var constants = new List<(string, string)> { ("frequency_mhz", channel.FrequencyMHz.ToString(CultureInfo.InvariantCulture)) };
        if (channel.Transmitter is not null)
        {
            constants.Add(("transmitter", TextField(channel.Transmitter)));
        }

        if (channel is { WindowStart: { } start, WindowEnd: { } end })
        {
            constants.Add(("window_start", start.ToString("s", CultureInfo.InvariantCulture) + "Z"));
            constants.Add(("window_end", end.ToString("s", CultureInfo.InvariantCulture) + "Z"));
        }

        return constants;
    }

    /// <summary>Quoted, and led by an apostrophe where a spreadsheet would take it for a formula.</summary>
    private static string TextField(string value)
    {
        bool formula = value.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];
        using var field = new StringWriter(CultureInfo.InvariantCulture);
        using (var csv = new CsvWriter(field, new CsvConfiguration(CultureInfo.InvariantCulture), leaveOpen: true))
        {
            csv.WriteField(formula ? "'" + value : value, shouldQuote: true);
        }

        return field.ToString();
    }

    /// <summary>The shortest text that reads back as the value, or nothing for no value; then a comma.</summary>
    private static void Number<T>(StreamWriter text, T value)
        where T : System.Numerics.IFloatingPoint<T>
    {
        Span<char> digits = stackalloc char[32];
        if (T.IsFinite(value) && (T.IsZero(value) ? T.Zero : value).TryFormat(digits, out int length, default, CultureInfo.InvariantCulture))
        {
            text.Write(digits[..length]);
        }

        text.Write(',');
    }
}
