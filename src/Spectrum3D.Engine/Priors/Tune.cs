namespace Spectrum3D.Engine;
internal static class Tune
{
    [ThreadStatic] public static Dictionary<string, double>? Local;
    public static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double> Seen = new();
    public static double T(string name, double usual) => Local is { } l && l.TryGetValue(name, out double v) ? v : Seen.GetOrAdd(name, static (n, u) => Environment.GetEnvironmentVariable(n) is { } text ? double.Parse(text) : u, usual);
}
