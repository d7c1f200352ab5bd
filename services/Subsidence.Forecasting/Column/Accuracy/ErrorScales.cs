using System.Numerics;
using Subsidence.Forecasting.Column.Solver;

namespace Subsidence.Forecasting.Column.Accuracy;

/// <summary>The movement that the tolerance is a share of.</summary>
internal static class ErrorScales
{
    // Movement under these is not resolved in proportion: a share of the greatest movement, and a length in m.
    private const double NegligibleShare = 1e-3;
    private const double NegligibleLength = 1e-5;

    /// <returns>Each bed's shortening since the start, by stop.</returns>
    public static Wide[][] Run(ColumnProblem problem, SoilColumn column, Wide[] variables, CancellationToken cancellation)
    {
        var shortening = new Wide[problem.Stops.Length][];
        column.Begin(variables);
        for (int stop = 0; stop < shortening.Length; stop++)
        {
            column.AdvanceTo(stop, cancellation);
            shortening[stop] = new Wide[column.Beds.Count];
            for (int bed = 0; bed < column.Beds.Count; bed++)
            {
                shortening[stop][bed] = column.Beds[bed].Shortening();
            }
        }

        return shortening;
    }

    /// <summary>Subsidence since the datum at each stop.</summary>
    public static Wide[] Subsidence(ColumnProblem problem, Wide[][] run)
    {
        var totals = Array.ConvertAll(run, beds => beds.Aggregate(Wide.Zero, (sum, bed) => sum + bed));
        return Array.ConvertAll(totals, total => total - totals[problem.DatumStop]);
    }

    /// <summary>For each stop, the greatest movement between the datum and it.</summary>
    public static Wide[] Of(ColumnProblem problem, Wide[][] run)
    {
        var moved = Subsidence(problem, run);
        var floor = run.Aggregate(
            new Wide(NegligibleLength), (most, beds) =>
                Vector.Max(most, NegligibleShare * beds.Aggregate(Wide.Zero, (sum, bed) => sum + Vector.Abs(bed))));
        var scales = new Wide[run.Length];
        scales[problem.DatumStop] = problem.IsJudgedAsAWhole
            ? moved.Aggregate(floor, (most, each) => Vector.Max(most, Vector.Abs(each)))
            : floor;
        foreach (int direction in (ReadOnlySpan<int>)[1, -1])
        {
            for (int stop = problem.DatumStop + direction; stop >= 0 && stop < run.Length; stop += direction)
            {
                scales[stop] = Vector.Max(scales[stop - direction], Vector.Abs(moved[stop]));
            }
        }

        return scales;
    }
}
