using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Sizing;

/// <summary>What the search makes of a size for reasons beyond the footing's own strength.</summary>
internal enum Fit
{
    Fits,
    NeedsThickness,
    WrongPlan,
}

/// <summary>The sizes that one footing may have, cheapest first, of which only those that are needed are ever checked.</summary>
internal sealed class FootingOptions
{
    private readonly DesignSite _site;
    private readonly FootingGroup _group;
    private readonly FootingType _type;
    private readonly FootingSizing _sizing;
    private readonly double _widest;
    private readonly Rectangle[] _plans;
    private readonly double[] _thicknesses;
    private readonly Dictionary<int, SettlingBase?> _settling = [];

    // The price of each size that was checked; NaN where it failed.
    private readonly Dictionary<(int Plan, int Thickness), double> _prices = [];

    // A size waits at a bound below its price, and once it has passed, again at its true price.
    private readonly PriorityQueue<(int Plan, int Thickness, bool IsPriced), (double Price, int Plan)> _waiting = new();

    /// <param name="widest">The ultimate pressure with the building's width, where that applies.</param>
    public FootingOptions(DesignSite site, FootingGroup group, Footing shared, FootingSizing sizing, double widest)
    {
        (_site, _group, _type, _sizing, _widest) = (site, group, Footprint.TypeOf(shared), sizing, widest);
        _plans =
        [
            .. group.Plans(shared, sizing, site.Loading).OrderBy(plan => Math.Round(plan.Area, 6))
                .ThenBy(plan => Math.Round(plan.Length, 6)),
        ];
        double step = sizing.HasThicknessStepM ? sizing.ThicknessStepM : 0.05;
        int first = (int)Math.Ceiling(((sizing.HasMinThicknessM ? sizing.MinThicknessM : 0.3) / step) - 1e-6);
        int last = (int)Math.Floor(((sizing.HasMaxThicknessM ? sizing.MaxThicknessM : 2.5) / step) + 1e-6);
        _thicknesses = group.Given is { HasThicknessM: true } ? [group.Given.ThicknessM]
            : shared.HasThicknessM ? [shared.ThicknessM]
            : [.. Enumerable.Range(first, Math.Max(1, last - first + 1)).Select(steps => Math.Round(steps * step, 9))];
        Restart();
    }

    public bool HasOnePlan => _plans.Length == 1;

    /// <summary>Without prices, the volume of concrete.</summary>
    public static double PriceOf(FootingSizing sizing, double area, double thickness, double depth, double steelKg) =>
        sizing.HasConcretePerM3
        ? (area * ((thickness * sizing.ConcretePerM3) + (depth * sizing.ExcavationPerM3))) + (steelKg * sizing.SteelPerKg)
        : area * thickness;

    public void Restart()
    {
        _waiting.Clear();
        for (int plan = 0; plan < _plans.Length; plan++)
        {
            Wait(plan, 0);
        }
    }

    /// <summary>The cheapest that passes its own checks and fits. What does not fit is dropped, so demands may only tighten.</summary>
    public FootingTrial? Cheapest(Func<FootingTrial, Fit> fit, CancellationToken cancellation)
    {
        while (_waiting.TryDequeue(out var size, out var place))
        {
            cancellation.ThrowIfCancellationRequested();
            if (size is { Thickness: 0, IsPriced: false } && !HasOnePlan && IsFarTooSmall(_plans[size.Plan]))
            {
                continue;
            }

            var trial = Trial(size.Plan, size.Thickness);
            if (size.IsPriced)
            {
                if (fit(trial) == Fit.Fits)
                {
                    _waiting.Enqueue(size, place);
                    return trial;
                }

                continue;
            }

            // A thicker footing is heavier, so a plan that settles too far at its thinnest is no use at all.
            if (size.Thickness == 0 && fit(trial) == Fit.WrongPlan)
            {
                continue;
            }

            Wait(size.Plan, size.Thickness + 1);
            if (!_prices.TryGetValue((size.Plan, size.Thickness), out double price))
            {
                price = _prices[(size.Plan, size.Thickness)] = Price(trial);
            }

            if (!double.IsNaN(price))
            {
                _waiting.Enqueue(size with { IsPriced = true }, (Math.Round(price, 9), size.Plan));
            }
        }

        return null;
    }

    /// <summary>Each plan that might bear its load, at the least thickness.</summary>
    public IEnumerable<FootingTrial> Thinnest(CancellationToken cancellation) =>
        Enumerable.Range(0, _plans.Length).Where(plan => HasOnePlan || !IsFarTooSmall(_plans[plan])).Select(plan =>
        {
            cancellation.ThrowIfCancellationRequested();
            return Trial(plan, 0);
        });

    /// <summary>Where no size passes: the one that comes nearest, among a spread of plans.</summary>
    public FootingTrial Nearest(CancellationToken cancellation)
    {
        var plans = Enumerable.Range(1, 8).Select(order => (_plans.Length - 1) * order / 8).Distinct();
        return plans.SelectMany(plan => Enumerable.Range(0, _thicknesses.Length).Select(thickness => Trial(plan, thickness))).MinBy(trial =>
        {
            cancellation.ThrowIfCancellationRequested();
            var sheet = new CheckSheet();
            _ = new FootingStructure(trial, sheet).Check();
            trial.CheckStability(sheet, _site.Loading.Stability, _widest);
            return (sheet.Checks.Count(check => !check.Passes), Math.Round(sheet.Utilisation, 1), trial.Volume);
        })!;
    }

    private void Wait(int plan, int thickness)
    {
        if (thickness < _thicknesses.Length)
        {
            _waiting.Enqueue(
                (plan, thickness, false),
                (Math.Round(PriceOf(_sizing, _plans[plan].Area, _thicknesses[thickness], _site.Depth, 0), 9), plan));
        }
    }

    private FootingTrial Trial(int plan, int thickness)
    {
        if (!_settling.TryGetValue(plan, out var settling))
        {
            settling = _settling[plan] = _site.Settlement?.Under(Footprint.Of(_type, _plans[plan], _site.Depth, _thicknesses[0]));
        }

        return new FootingTrial(_site, _group, _type, _plans[plan], _thicknesses[thickness], settling);
    }

    private double Price(FootingTrial trial)
    {
        var sheet = new CheckSheet(explains: false);
        if (new FootingStructure(trial, sheet).Check() is not { } bars)
        {
            return double.NaN;
        }

        trial.CheckStability(sheet, _site.Loading.Stability, _widest);
        return sheet.Passes
            ? PriceOf(_sizing, trial.Plan.Area, trial.Section.Thickness, _site.Depth, Bars.Mass(bars, trial.Plan.Area))
            : double.NaN;
    }

    // Weightless, centrally loaded and fully confined, with a margin for the dip in the depth factors past De = B.
    private bool IsFarTooSmall(Rectangle plan)
    {
        double load = _site.Loading.Stability.Max(combination => _group.Supports.Sum(support => combination.Loads[support.Index].Vertical));
        double ultimate = _site.Bearing!.Under(Footprint.Of(_type, plan, _site.Depth, _site.Depth)).LeastUltimate;
        return load > 1.15 * _site.Stability.OnBearing * Math.Min(ultimate, _widest) * plan.Area;
    }
}
