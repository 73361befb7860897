using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Tables;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Places;

/// <summary>A list of transmitters or points, in any table format.</summary>
internal static class PlaceFile
{
    public static List<Place> Read(string path, Work work)
    {
        List<Place> places = [];
        var options = new ImportOptions();
        InputFile.Read(path, options, work, (file, named) =>
        {
            using var table = Table.Open(file, new HeaderSearch(Vocabulary.Places, []), options, named);
            PlaceRows? rows = null;
            for (var row = new Row(); table.Read(row);)
            {
                places.Add((rows ??= new PlaceRows(Vocabulary.Places, table.RowNoun, table.Epsg)).Read(row) with { Row = row.Copy() });
                if (places.Count > options.Limits.Samples)
                {
                    throw options.Limits.TooManySamples();
                }
            }

            foreach (string title in rows?.NearMisses ?? [])
            {
                named.Warn($"The column '{Wording.Clip(title)}' was not used. A frequency's is named like frequency_mhz, "
                    + "and a power's like eirp_dbm.");
            }
        });
        return places;
    }
}
