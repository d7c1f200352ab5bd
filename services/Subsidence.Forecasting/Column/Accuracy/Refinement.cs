using Subsidence.Core.Explanations;
using Subsidence.Forecasting.Column.Solver;
using Subsidence.V1;

namespace Subsidence.Forecasting.Column.Accuracy;

/// <summary>Finds a resolution that meets the tolerance, by refining whatever a halving shows to matter most.</summary>
internal static class Refinement
{
    private const int MostRounds = 40;

    // A few minutes of work for one solution.
    private const double MostCellSteps = 4e9;
    private const int MostCells = 20_000;

    // The scheme is of second order, so a solution's error is about 4/3 of its change on halving.
    private const double ErrorPerChange = 4.0 / 3;

    /// <summary>
    /// For the central calculation. It returns the finer of the last two resolutions compared, whose error is less than their
    /// difference even where the solution is too rough for second order.
    /// </summary>
    public static (Resolution Resolution, double Error) ForCentral(ColumnProblem problem, CancellationToken cancellation)
    {
        var start = new Resolution([.. problem.Coarsest.Cells.Select(cells => 2 * cells)], 2 * ColumnProblem.LeastStepDensity);
        var (resolution, change) = Search(problem, start, problem.Tolerance, trial =>
        {
            var estimate = new ErrorEstimate(problem, trial, [problem.Central], holdsEachBed: !problem.IsJudgedAsAWhole, cancellation);
            ThrowIfFailed(estimate.FirstLaneFailure);
            return estimate;
        });
        return (resolution.Doubled, change);
    }

    /// <summary>One resolution for all samples, which meets the tolerance in each of some pilot samples.</summary>
    /// <param name="slack">How many tolerances are allowed.</param>
    public static Resolution ForSamples(
        ColumnProblem problem, IReadOnlyList<Wide[]> pilot, CancellationToken cancellation, double slack = 1) => Search(
        problem,
        problem.Coarsest,
        slack * problem.Tolerance / ErrorPerChange,
        trial => new ErrorEstimate(problem, trial, pilot, holdsEachBed: false, cancellation)).Resolution;

    public static void ThrowIfFailed(LaneFailure? failure)
    {
        if (failure is not null)
        {
            throw failure.Problem == LaneFailure.Unsolved
                ? new CalculationFailedException($"{failure}.")
                : new InvalidInputException(failure.Path, $"{failure.Problem}.");
        }
    }

    private static (Resolution Resolution, double Change) Search(
        ColumnProblem problem, Resolution resolution, double allowed, Func<Resolution, ErrorEstimate> estimateAt)
    {
        for (int round = 1; ; round++)
        {
            var estimate = estimateAt(resolution);
            if (estimate.Worst <= allowed)
            {
                return (resolution, estimate.Worst);
            }

            if (round == MostRounds || !(estimate.Worst < double.PositiveInfinity) || estimate.CellSteps > MostCellSteps / 16
                || resolution.Cells.Max() > MostCells)
            {
                throw new CalculationFailedException(
                    $"The column did not reach its tolerance of {Figure.Exact(problem.Tolerance)}: refining it still changes the answer by "
                    + $"{Figure.Percent(estimate.Worst, 2)}. Allow a greater tolerance, "
                    + "or leave out report years at which almost nothing has moved.");
            }

            resolution = Refine(resolution, estimate, allowed);
        }
    }

    private static Resolution Refine(Resolution resolution, ErrorEstimate estimate, double allowed)
    {
        // The parts peak at different stops, so their sum overstates the worst; each is allowed that much more.
        double budget = 0.95 * allowed * Math.Min(2, (estimate.ByCells.Sum() + estimate.BySteps) / estimate.Worst);
        double stepBudget = Math.Max(budget / 2, budget - estimate.ByCells.Sum());
        double cellBudget = budget - Math.Min(stepBudget, estimate.BySteps);

        // With error falling as 1/n², the fewest cells in all come from n ∝ ∛(error·n²).
        double[] weights = [.. estimate.ByCells.Select((error, bed) => Math.Cbrt(error * resolution.Cells[bed] * resolution.Cells[bed]))];
        double cellsPerWeight = Math.Sqrt(weights.Sum() / cellBudget);
        int[] cells =
            [.. resolution.Cells.Select((count, bed) => Math.Clamp((int)Math.Ceiling(weights[bed] * cellsPerWeight), count, 2 * count))];
        double stepGrowth = Math.Clamp(Math.Sqrt(estimate.BySteps / stepBudget), 1, 2.5);
        if (stepGrowth > 1)
        {
            return new Resolution(cells, resolution.StepDensity * Math.Max(1.1, stepGrowth));
        }

        // Nothing stands out, as when one minor bed is over its own allowance.
        return cells.SequenceEqual(resolution.Cells)
            ? new Resolution([.. cells.Select(count => count + 1 + (count / 5))], 1.2 * resolution.StepDensity)
            : new Resolution(cells, resolution.StepDensity);
    }
}
