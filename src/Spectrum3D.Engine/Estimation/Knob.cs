namespace Spectrum3D.Engine.Estimation;

internal static class Knob
{
    public static readonly Dictionary<string, double> Values = [];

    public static double Get(string name, double value) => Values.GetValueOrDefault(name, value);

    public static void Trace(string text)
    {
        if (Get("trace", 0) > 0)
        {
            Console.WriteLine(text);
        }
    }

    public static string Show(Fit fit, Posterior p)
    {
        var h = fit.Hypothesis;
        return $"K={h.Count} cost {fit.Cost:f1} n={Math.Exp(h[0]):f2} B={h[1]:f2} q={h[2]:f1} ri={h[11]:f0} bg={h[3]:f0} s={Math.Exp(-h[5]):f1} sk={Math.Exp(h[6]):f1} kn={Math.Exp(h[7]):f1} m={h[8]:f1},{h[9]:f1},{h[10]:f1} R={p.Likelihood.Whitener.RangeM:f0} sh={p.Likelihood.Whitener.Share:f2}/{p.Likelihood.Whitener.WideShare:f2} "
            + (p.SkylineAt is null ? "" : "W=" + string.Join(',', h.Values[12..17].Select(v => $"{v:f1}")))
            + string.Concat(Enumerable.Range(0, h.Count).Select(k => $" ({h[k, 0] + p.Datum.X:f0},{h[k, 1] + p.Datum.Y:f0},{Math.Exp(h[k, 2]):f0}|{h[k, 3]:f0} l{h[k, 7]:f0},{h[k, 8]:f0}{(h.Traits[k].Beam ? $" b{h[k, 4] * 57.3:f0} k{Math.Exp(h[k, 5]):f0} {h[k, 6] * 4.34:f0}" : "")})"));
    }
}
