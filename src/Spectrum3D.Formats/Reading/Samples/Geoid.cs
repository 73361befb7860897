namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>How far sea level lies above the WGS 84 ellipsoid, by EGM96.</summary>
internal static class Geoid
{
    private const int Rows = 181, Columns = 360;

    /// <summary>Whole metres as signed bytes at each whole degree, in rows from the south pole, each from 180° W eastward.</summary>
    private static readonly byte[] Grid = Load();

    public static double UndulationM(double latitude, double longitude)
    {
        double north = latitude + 90, east = longitude + 180;
        int row = Math.Min((int)north, Rows - 2), column = (int)east;
        double At(int r, int c) => (sbyte)Grid[(r * Columns) + (c % Columns)];
        double Along(int r) => double.Lerp(At(r, column), At(r, column + 1), east - column);
        return double.Lerp(Along(row), Along(row + 1), north - row);
    }

    private static byte[] Load()
    {
        using var stream = typeof(Geoid).Assembly.GetManifestResourceStream("egm96.bin")!;
        var grid = new byte[Rows * Columns];
        stream.ReadExactly(grid);
        return grid;
    }
}
