namespace Spectrum3D.Engine.Numerics;

/// <summary>Pairs two lists one to one at the least total cost: the Hungarian method, by shortest augmenting paths.</summary>
internal static class Assignment
{
    /// <summary>The column of each row, or -1. Takes time rows² × columns, so the shorter list makes the better rows.</summary>
    /// <param name="cost">Of pairing a row with a column; positive infinity forbids the pair.</param>
    /// <param name="unpairedCost">Of leaving a row alone. Finite.</param>
    public static int[] Solve(int rows, int columns, Func<int, int, double> cost, double unpairedCost)
    {
        // Each row has a spare column of its own that stands for "unpaired", and each search starts from one more, the root.
        int root = columns + rows;
        double Cost(int row, int column) => column < columns ? cost(row, column) : column == columns + row ? unpairedCost : double.PositiveInfinity;

        double[] rowPrice = new double[rows], columnPrice = new double[root + 1], slack = new double[root];
        int[] owner = new int[root + 1], cameFrom = new int[root];
        var reached = new bool[root + 1];
        Array.Fill(owner, -1);
        for (int start = 0; start < rows; start++)
        {
            Array.Fill(slack, double.PositiveInfinity);
            Array.Clear(reached);
            int column = root;
            for (owner[root] = start; owner[column] >= 0;)
            {
                reached[column] = true;
                int row = owner[column], next = -1;
                for (int other = 0; other < root; other++)
                {
                    if (reached[other])
                    {
                        continue;
                    }

                    double reduced = Cost(row, other) - rowPrice[row] - columnPrice[other];
                    if (reduced < slack[other])
                    {
                        (slack[other], cameFrom[other]) = (reduced, column);
                    }

                    next = next < 0 || slack[other] < slack[next] ? other : next;
                }

                double step = slack[next];
                for (int other = 0; other <= root; other++)
                {
                    if (reached[other])
                    {
                        rowPrice[owner[other]] += step;
                        columnPrice[other] -= step;
                    }
                    else
                    {
                        slack[other] -= step;
                    }
                }

                column = next;
            }

            for (; column != root; column = cameFrom[column])
            {
                owner[column] = owner[cameFrom[column]];
            }
        }

        var chosen = new int[rows];
        Array.Fill(chosen, -1);
        for (int column = 0; column < columns; column++)
        {
            if (owner[column] >= 0)
            {
                chosen[owner[column]] = column;
            }
        }

        return chosen;
    }
}
