using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Tests.Numerics;

public class AssignmentTests
{
    [Fact]
    public void Costs_no_more_than_the_best_of_all_pairings()
    {
        const double Unpaired = 7;
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            int rows = random.Next(6), columns = random.Next(6);
            double[] costs = [.. Enumerable.Range(0, rows * columns).Select(_ => random.Next(4) == 0 ? double.PositiveInfinity : random.Next(-3, 12))];
            double Cost(int row, int column) => column < 0 ? Unpaired : costs[(row * columns) + column];
            double Best(int row, int taken) => row == rows ? 0 : Enumerable.Range(-1, columns + 1)
                .Where(column => column < 0 || (taken & (1 << column)) == 0)
                .Min(column => Cost(row, column) + Best(row + 1, column < 0 ? taken : taken | (1 << column)));

            int[] chosen = Assignment.Solve(rows, columns, Cost, Unpaired);

            Assert.Distinct(chosen.Where(column => column >= 0));
            Assert.Equal(Best(0, 0), chosen.Select((column, row) => Cost(row, column)).Sum());
        }
    }
}
