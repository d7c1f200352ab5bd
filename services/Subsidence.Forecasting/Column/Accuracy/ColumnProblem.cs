using Subsidence.Core.Time;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.Forecasting.Column.Solver;

namespace Subsidence.Forecasting.Column.Accuracy;

/// <summary>A column, the years at which to read it and how accurately. It builds the solver at any resolution.</summary>
internal sealed class ColumnProblem
{
    public const double LeastStepDensity = 4;

    // About a thirtieth of a second, and still many times the rounding of a calendar year.
    private const double LeastPatience = 1e-9;

    // At the least density, steps pass over wiggles of the heads under one and a half tolerances of their range.
    private const double WiggleFactor = 6;

    private readonly Turns[] _heads;
    private readonly double _responseYears;

    /// <param name="central">Each variable's central value, in every lane.</param>
    /// <param name="years">When to read the column, in any order. The datum year is added.</param>
    public ColumnProblem(
        ColumnLayout layout, Wide[] central, double startYear, double datumYear, IEnumerable<double> years, double tolerance)
    {
        (Layout, Central, StartYear, Tolerance) = (layout, central, startYear, tolerance);
        Stops = [.. years.Append(datumYear).Distinct().Order()];
        DatumStop = StopAt(datumYear);
        Beds = BedPlan.AllOf(layout, Stops[^1]);
        _heads =
        [
            .. layout.Heads.Where((_, index) => layout.Uses(index)).Concat(layout.Loads)
                .Select(head => new Turns(head, central, startYear, Stops)),
        ];
        _responseYears = _heads
            .SelectMany(head => head.Beyond(tolerance).Select(turn => Math.Max(turn.Patience, head.NextStop(turn.Year) - turn.Year)))
            .Append(Span)
            .Min();
    }

    public ColumnLayout Layout { get; }

    public Wide[] Central { get; }

    public double StartYear { get; }

    public double Tolerance { get; }

    /// <summary>The years at which the column is read, increasing.</summary>
    public double[] Stops { get; }

    public int DatumStop { get; }

    /// <summary>
    /// The tolerance refers to the greatest movement at any stop, as suits a comparison with a record, not to the movement so far.
    /// </summary>
    public bool IsJudgedAsAWhole { get; init; }

    public BedPlan[] Beds { get; }

    public Resolution Coarsest => new([.. Beds.Select(bed => bed.LeastCells)], LeastStepDensity);

    private double Span => Math.Max(Stops[^1] - StartYear, LeastPatience);

    public int StopAt(double year) => Array.BinarySearch(Stops, year);

    public SoilColumn Build(Resolution resolution)
    {
        var context = new BedContext(
            Layout, new Overburden(Layout, Stops[^1]), new LaneFailures(), _responseYears * Clock.DaysPerYear,
            Tolerance * resolution.IterationSlack / resolution.StepSplit);
        var beds = Beds.Select((bed, index) => bed.Build(context, resolution.Cells[index], resolution.CellSplit));
        return new SoilColumn(context, beds, GridFor(resolution));
    }

    /// <summary>
    /// Steps meet every stop and every turn of the heads. Between those they are even in the logarithm of the time since the
    /// sharpest recent turn, as the response to it is.
    /// </summary>
    public TimeGrid GridFor(Resolution resolution)
    {
        double wiggle = WiggleFactor * Tolerance / (resolution.StepDensity * resolution.StepSplit * resolution.StepSplit);
        var marks = _heads.SelectMany(head => head.Beyond(wiggle))
            .Concat(Stops.Select(year => new Turn(year, double.PositiveInfinity)))
            .Concat(
                Layout.Creeps ? [new Turn(StartYear, 0.02 * (Stops.FirstOrDefault(year => year > StartYear, StartYear) - StartYear))] : [])
            .OrderBy(mark => mark.Year);

        List<TimeStep> steps = [];
        int[] stepsToStop = new int[Stops.Length];
        double year = StartYear, origin = StartYear - Span, previousLength = 0;
        int stop = 0;
        foreach (var mark in marks)
        {
            double age = year - origin, folds = Math.Log((mark.Year - origin) / age);
            double density = resolution.StepDensity * (stop < resolution.StepShares.Length ? resolution.StepShares[stop] : 1);
            int count = mark.Year > year ? resolution.StepSplit * Math.Max(1, (int)Math.Ceiling(density * folds)) : 0;
            for (int index = 1; index <= count; index++)
            {
                double next = index == count ? mark.Year : Math.Min(mark.Year, origin + (age * Math.Exp(folds * index / count)));
                if (next > year)
                {
                    steps.Add(TimeStep.Of(next, next - year, previousLength));
                    (year, previousLength) = (next, next - year);
                }
            }

            origin = Math.Max(origin, mark.Year - Math.Max(mark.Patience, LeastPatience * Math.Max(1, Math.Abs(mark.Year) / 1000)));
            if (stop < Stops.Length && mark.Year == Stops[stop])
            {
                stepsToStop[stop++] = steps.Count;
            }
        }

        return new TimeGrid(StartYear, [.. steps], stepsToStop);
    }
}
