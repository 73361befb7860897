using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading;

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
        });
        return places;
    }
}
