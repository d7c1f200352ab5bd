using Subsidence.Core.Time;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// One step of the two-step backward formula (BDF2): new − old − Momentum·(old − older) = FlowDays × rate at the new time.
/// </summary>
/// <param name="Year">Where the step ends.</param>
/// <param name="Stretch">This step's length over the last one's, for extrapolating a first guess.</param>
internal readonly record struct TimeStep(double Year, double Days, double FlowDays, double Momentum, double Stretch)
{
    // After a much shorter step the last change says little about the next, and carrying it on would overshoot.
    private const double GreatestStretch = 4;

    /// <param name="previousYears">The last step's length; 0 where there is none, which gives backward Euler.</param>
    public static TimeStep Of(double endYear, double years, double previousYears)
    {
        double stretch = years <= GreatestStretch * previousYears ? years / previousYears : 0;
        double days = years * Clock.DaysPerYear;
        return new TimeStep(endYear, days, days * (1 + stretch) / (1 + (2 * stretch)), stretch * stretch / (1 + (2 * stretch)), stretch);
    }
}
