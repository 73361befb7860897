using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;

namespace Spectrum3D.Formats.Writing.BaseMaps;

/// <summary>Works out which picture is the plan of which floor.</summary>
internal static class FloorPlans
{
    /// <summary>
    /// In a building, several pictures that name no floor are its plans from the lowest up. Elsewhere they lie side by side.
    /// </summary>
    public static List<FloorPicture> Assign(IReadOnlyList<(PlacedPicture? Picture, int? Floor)> pictures, Overview overview)
    {
        var (floors, storeys) = (overview.Floors, overview.Frame.Storeys);
        if (floors.Length > 0 && pictures.Count > 1 && pictures.All(each => each.Floor is null))
        {
            pictures = [.. pictures.Select((each, n) => (each.Picture, (int?)(storeys?.Lowest ?? 0) + n))];
        }

        int[] named = [.. pictures.Select(each => each.Floor).OfType<int>().Distinct().Order()];
        if (storeys is null && named.Length > 0 && named.Length != Math.Max(1, floors.Length))
        {
            throw new SpectrumException(
                "InvalidBaseMapArgument",
                $"-BaseMap has plans of {named.Length} floors, and the readings lie on {Math.Max(1, floors.Length)}, "
                + "which they do not number. Give one plan for each, or import the survey with a floor column.");
        }

        SurveyedHeight? FloorOf(int number) =>
            storeys is null
                ? floors.ElementAtOrDefault(Array.IndexOf(named, number))
                : Array.Find(floors, floor => floor.Floor == number);

        // The plan of a floor on which this signal was never heard has no slice to lie under.
        return
        [
            .. from each in pictures
               let floor = each.Floor is { } number ? FloorOf(number) : null
               where each.Picture is not null && (each.Floor is null || floor is not null || floors.Length == 0)
               select new FloorPicture(each.Picture, floor),
        ];
    }
}
