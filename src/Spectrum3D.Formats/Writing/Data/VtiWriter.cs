using System.Runtime.InteropServices;
using System.Text;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.Options;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing.Data;

/// <summary>VTK's XML image data, with raw appended arrays. The cell centres are its points, so that ParaView contours it with no conversion.</summary>
internal static class VtiWriter
{
    private const int ValuesPerWrite = 1 << 20;

    public static void Write(Stream stream, LevelMap map, ExportOptions options, Work work)
    {
        var (grid, channel) = (map.Grid, map.Channel);
        var (first, size) = (grid.Centre(0), grid.CellSize);
        List<(string Name, float[] Values)> arrays = [(MapNames.LevelField(channel), map.RssDbm)];
        if (map.UncertaintyDb is not null)
        {
            arrays.Add(("uncertainty_db", map.UncertaintyDb));
        }

        if (map.Merge is not null)
        {
            arrays.Add(("transmitter", Array.ConvertAll(map.Merge.CellParts, part => part < 0 ? float.NaN : part + 1)));
        }

        List<string> fields = [Field("frequency_mhz", 1, [channel.FrequencyMHz])];
        if ((channel.Origin ?? options.Origin) is { } origin)
        {
            fields.Add(Field("origin_lat_lon", 2, [origin.Latitude, origin.Longitude]));
        }

        if (map.Sources.Count > 0)
        {
            fields.Add(Field("source_position", 3, [.. map.Sources.SelectMany(source => new[] { source.Position.X, source.Position.Y, source.Position.Z })]));
            fields.Add(Field(channel.Calibrated ? "source_power_dbm" : "source_power_db", 1, [.. map.Sources.Select(source => source.PowerDbm)]));
        }

        if (map.Merge is not null)
        {
            // In this encoding a text is its bytes as numbers, ended by a 0.
            string[] names = MapNames.Parts(map.Merge);
            string codes = string.Join(' ', names.SelectMany(name => Encoding.UTF8.GetBytes(name + '\0')));
            string about = Invariant($"type=\"String\" Name=\"transmitter_names\" NumberOfTuples=\"{names.Length}\"");
            fields.Add($"<Array {about} format=\"ascii\">{codes}</Array>");
        }

        long bytes = (long)sizeof(float) * grid.CellCount;
        string extent = Invariant($"0 {grid.CountX - 1} 0 {grid.CountY - 1} 0 {grid.CountZ - 1}");
        var declarations = arrays.Select((array, n) =>
            Invariant($"""<DataArray type="Float32" Name="{array.Name}" format="appended" offset="{n * (sizeof(long) + bytes)}"/>"""));
        stream.Write(Encoding.ASCII.GetBytes(Invariant($"""
            <?xml version="1.0"?>
            <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
              <ImageData WholeExtent="{extent}" Origin="{first.X} {first.Y} {first.Z}" Spacing="{size.X} {size.Y} {(size.Z > 0 ? size.Z : 1)}">
                <FieldData>
                  {string.Join("\n      ", fields)}
                </FieldData>
                <Piece Extent="{extent}">
                  <PointData Scalars="{arrays[0].Name}">
                    {string.Join("\n        ", declarations)}
                  </PointData>
                </Piece>
              </ImageData>
              <AppendedData encoding="raw">_
            """)));
        foreach (var (_, values) in arrays)
        {
            stream.Write(BitConverter.GetBytes(bytes));
            for (int start = 0; start < values.Length; start += ValuesPerWrite)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                stream.Write(MemoryMarshal.AsBytes(values.AsSpan(start, Math.Min(ValuesPerWrite, values.Length - start))));
            }
        }

        stream.Write("\n  </AppendedData>\n</VTKFile>\n"u8);
    }

    private static string Field(string name, int components, double[] values)
    {
        string numbers = string.Join(' ', values.Select(value => Invariant($"{value}")));
        return Invariant($"""<DataArray type="Float64" Name="{name}" NumberOfComponents="{components}" NumberOfTuples="{values.Length / components}" format="ascii">{numbers}</DataArray>""");
    }
}
