using System.Globalization;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Writing.Options;

namespace Spectrum3D.Formats.Writing.Data;

/// <summary>A row for each cell, under the column names that Import-RssSample reads.</summary>
internal static class CsvMapWriter
{
    private const int RowsBetweenChecks = 4096;

    /// <summary>The columns that say which signal a row is of. In a merged map that is the cell's strongest.</summary>
    private static readonly (string Name, Func<Channel, string?> Field)[] ChannelColumns =
    [
        ("frequency_mhz", channel => channel.FrequencyMHz.ToString(CultureInfo.InvariantCulture)),
        ("transmitter", channel => CsvFields.Text(channel.Transmitter)),
        ("window_start", channel => CsvFields.Time(channel.WindowStart)),
        ("window_end", channel => CsvFields.Time(channel.WindowEnd)),
        ("name", channel => CsvFields.Text(channel.Name)),
    ];

    public static void Write(Stream stream, LevelMap map, ExportOptions options, Work work)
    {
        var (grid, channel) = (map.Grid, map.Channel);
        var placement = Placement.Find(map, options);
        var slices = MapSlice.Of(map, options.HeightsM);
        Channel[] parts = [channel, .. map.Merge?.Channels ?? []];
        var about = Array.FindAll(ChannelColumns, column => Array.Exists(parts, part => column.Field(part) is not null));
        using var text = CsvFields.Open(stream);
        string?[] header =
        [
            "x", "y", channel.HasHeights ? "z" : null, placement is null ? null : "lat,lon", MapNames.LevelField(channel),
            map.UncertaintyDb is null ? null : "uncertainty_db", .. about.Select(column => column.Name),
        ];
        text.Write(string.Join(',', header.OfType<string>()) + CsvFields.LineEnd);
        string[] tails = Array.ConvertAll(
            parts, part => string.Join(',', about.Select(column => column.Field(part))) + CsvFields.LineEnd);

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

                text.Write(tails[map.Merge is null ? 0 : slices[k].Part(i, j) + 1]);
            }
        }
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
