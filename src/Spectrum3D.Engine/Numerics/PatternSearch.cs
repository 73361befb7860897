namespace Spectrum3D.Engine.Numerics;

/// <summary>Minimises a cost of a few unknowns with no derivatives, by steps along each in turn.</summary>
internal static class PatternSearch
{
    /// <summary>Moves <paramref name="at"/> to the best point found and returns its cost. An unknown whose step is zero stays.</summary>
    /// <param name="halvings">How many times the steps are halved, each time that a sweep gains nothing.</param>
    public static double Minimise(Func<double[], double> cost, double[] at, double[] steps, int halvings)
    {
        const int MostSweeps = 60;
        double least = cost(at), scale = 1;
        for (int sweep = 0; sweep < MostSweeps && halvings >= 0; sweep++)
        {
            double before = least;
            for (int i = 0; i < at.Length; i++)
            {
                double from = at[i];
                for (int sign = 1; sign >= -1 && at[i] == from && steps[i] != 0; sign -= 2)
                {
                    at[i] = from + (sign * scale * steps[i]);
                    double trial = cost(at);
                    (at[i], least) = trial < least ? (at[i], trial) : (from, least);
                }
            }

            (scale, halvings) = before - least < 0.02 ? (scale / 2, halvings - 1) : (scale, halvings);
        }

        return least;
    }
}
