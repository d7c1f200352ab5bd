using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Sizing;

/// <summary>
/// Sizes a building's footings together. Each starts as the cheapest that passes alone. Then, until nothing changes, each that settles
/// too far, or too far beyond a neighbour, takes the next cheapest size that does not.
/// </summary>
internal sealed class LayoutSearch
{
    private const int MostRounds = 200, MostPasses = 3;

    private readonly DesignSite _site;
    private readonly FootingOptions[] _options;
    private readonly Demand[] _demands;
    private readonly FootingSizing _sizing;
    private readonly bool[] _hopeless;
    private readonly int[] _footingOf;

    // The most that each column may settle, which its neighbours lower.
    private readonly double[] _caps;

    // For a footing that no size brings within those limits, the plan that comes nearest.
    private readonly Rectangle?[] _steadiest;

    // The first pass's limits are too tight to be worth taking a neighbour's ground for.
    private bool _mayLeaveShare;

    /// <param name="isCrowded">The footings stand too close to act alone, so the building's width applies.</param>
    public LayoutSearch(
        DesignSite site, List<FootingGroup> groups, Footing shared, FootingSizing sizing, bool isCrowded, CancellationToken cancellation)
    {
        (_site, _sizing, IsCrowded) = (site, sizing, isCrowded);
        var supports = site.Loading.Supports;
        Pairs = SettlementLimits.Adjacent(supports);
        _footingOf = [.. supports.Select(support => groups.FindIndex(group => group.Supports.Contains(support)))];
        _caps = [.. supports.Select(_ => site.Limits.Total)];
        _demands = new Demand[groups.Count];
        _steadiest = new Rectangle?[groups.Count];

        // The columns' own extent stands for the building, so that its width does not move as the footings grow.
        Building = Rectangle.Enclosing(supports.Select(support => support.Plan)).Grown(0.5);
        var whole = site.Bearing!.Unchecked(Footprint.Of(FootingType.Mat, Building, site.Depth, site.Depth));
        KnowsWidest = !isCrowded || whole.Check(null);
        Whole = isCrowded && KnowsWidest ? whole : null;
        Widest = Whole?.Under(default).Ultimate ?? double.PositiveInfinity;
        _options = [.. groups.Select(group => new FootingOptions(site, group, shared, sizing, Widest))];
        Footings = [.. _options.Select((options, index) => options.Cheapest(_ => Fit.Fits, cancellation) ?? GiveUp(index, cancellation))];
        Ground = site.Settlement is null ? null : new SharedGround(site, Building, isCrowded);
        _hopeless = [.. _demands.Select(demand => demand == Demand.Nothing)];
        bool wasTightened = Converge(cancellation);

        // A limit that a neighbour set early on may be too tight once that neighbour has settled further, so the search starts again
        // from the limits that the last one ended with.
        var (best, bestScore) = (Footings.ToArray(), Score());
        for (int pass = 0; wasTightened && pass < MostPasses; pass++)
        {
            Loosen();
            Converge(cancellation);
            if (Score() is var score && score.CompareTo(bestScore) >= 0)
            {
                break;
            }

            (best, bestScore) = (Footings.ToArray(), score);
        }

        best.CopyTo(Footings, 0);
        Ground?.Load(Footings, cancellation);
    }

    /// <summary>What a footing is held to, beyond its own checks. Where no size meets one, it falls back to the next.</summary>
    private enum Demand
    {
        EverythingInItsOwnShare,
        Everything,
        LeastSettlement,
        TotalSettlementAndRoom,
        TotalSettlement,
        Nothing,
    }

    public FootingTrial[] Footings { get; }

    public List<(Support First, Support Second)> Pairs { get; }

    /// <summary>Null where settlement is not computed.</summary>
    public SharedGround? Ground { get; }

    public Rectangle Building { get; }

    public bool IsCrowded { get; }

    /// <summary>The ground under the building's whole plan; null where its width does not apply.</summary>
    public BearingBed? Whole { get; }

    /// <summary>The ultimate pressure with the building's width; infinite where that does not apply.</summary>
    public double Widest { get; }

    /// <summary>False where that pressure is needed, and the deep layers have no strength to give it.</summary>
    public bool KnowsWidest { get; }

    /// <summary>
    /// Whether any two stand too close to act alone: pads within the sum of their widths, strips within one and a half times it.
    /// </summary>
    public static bool AreCrowded(IReadOnlyList<(Rectangle Plan, bool IsPad)> footings) => (
        from first in footings.Index()
        from second in footings.Skip(first.Index + 1)
        let needed = (first.Item.IsPad && second.IsPad ? 1 : 1.5) * (first.Item.Plan.Width + second.Plan.Width)
        select first.Item.Plan.GapTo(second.Plan) <= needed + 1e-9).Contains(true);

    public bool ShareFooting(Support first, Support second) => _footingOf[first.Index] == _footingOf[second.Index];

    /// <summary>By column.</summary>
    public Sinking[] Settle()
    {
        var all = new Sinking[_caps.Length];
        foreach (var (support, sinking) in Footings.SelectMany(footing => footing.Group.Supports.Zip(Ground!.Settle(footing))))
        {
            all[support.Index] = sinking;
        }

        return all;
    }

    private FootingTrial GiveUp(int footing, CancellationToken cancellation)
    {
        _demands[footing] = Demand.Nothing;
        return _options[footing].Nearest(cancellation);
    }

    // The most by which a column settles beyond what its neighbour allows, as a share of its own settlement; 0 or less passes.
    private double Excess(Sinking own, Sinking other, double distance)
    {
        double inService = _site.Limits.ApartOver(distance);
        double Share(double mine, double theirs, double allowed) => (mine - theirs - allowed) / Math.Max(mine, 1e-9);

        return own.Service.Zip(other.Service, (mine, theirs) => Share(mine, theirs, inService))
            .Concat(own.Seismic.Zip(other.Seismic, (mine, theirs) => Share(mine, theirs, SettlementLimits.FailureRotation * distance)))
            .Max();
    }

    /// <returns>Whether any column's limit had to be lowered.</returns>
    private bool Converge(CancellationToken cancellation)
    {
        bool ever = false;
        for (int round = 0; round < MostRounds; round++)
        {
            Ground?.Load(Footings, cancellation);
            bool tightened = Ground is not null && round > 0 && Tighten();
            ever |= tightened;
            if (!Resize(cancellation) && !tightened && round > 0)
            {
                break;
            }
        }

        return ever;
    }

    private IEnumerable<(Support Own, double Excess)> Excesses(Sinking[] sinkings) =>
        from pair in Pairs.Concat(Pairs.Select(pair => (First: pair.Second, Second: pair.First)))
        where !ShareFooting(pair.First, pair.Second)
        select (pair.First, Excess(sinkings[pair.First.Index], sinkings[pair.Second.Index], pair.First.DistanceTo(pair.Second)));

    // Lower is better: first the rules that are broken between footings, then the price.
    private (int Broken, double Price) Score()
    {
        var sinkings = Ground is null ? [] : Settle();
        int broken = (Ground is null ? 0 : Excesses(sinkings).Count(each => each.Excess > 0))
            + sinkings.Count(sinking => sinking.Greatest > _site.Limits.Total) + Footings.Count(Overlaps);
        return (broken, Footings.Sum(each => FootingOptions.PriceOf(_sizing, each.Plan.Area, each.Section.Thickness, _site.Depth, 0)));
    }

    private void Loosen()
    {
        var sinkings = Settle();
        _mayLeaveShare = true;
        Array.Fill(_caps, _site.Limits.Total);
        foreach (var (own, excess) in Excesses(sinkings))
        {
            _caps[own.Index] = Math.Min(_caps[own.Index], sinkings[own.Index].Greatest * (1 - excess - 1e-9));
        }

        foreach (int index in Enumerable.Range(0, Footings.Length).Where(index => !_hopeless[index]))
        {
            _demands[index] = Demand.EverythingInItsOwnShare;
            _options[index].Restart();
        }
    }

    private bool Overlaps(FootingTrial trial) =>
        Array.Exists(Footings, other => other.Group != trial.Group && other.Plan.GapTo(trial.Plan) < -1e-9);

    // The ground between two footings is shared by the roots of their loads, as their widths would be. A footing that keeps to its
    // share cannot leave a later one without room.
    private bool LeavesItsShare(FootingTrial trial) => trial.Group.Given is null && Array.Exists(Footings, other =>
    {
        double Root(FootingTrial each) => Math.Sqrt(Math.Max(1, each.Group.Supports.Sum(_site.Loading.DeadOn)));

        var (mine, theirs) = (trial.Group.Box, other.Group.Box);
        return other.Group != trial.Group && other.Group.Given is null
            && trial.Plan.GapTo(theirs.Grown(mine.GapTo(theirs) * Root(other) / (Root(other) + Root(trial)))) < -1e-9
            && Math.Max(mine.Overlap(theirs).SizeX, mine.Overlap(theirs).SizeY) > 0;
    });

    private bool Tighten()
    {
        var sinkings = Settle();
        bool tightened = false;
        foreach (var (own, excess) in Excesses(sinkings))
        {
            if (excess > 0 && _demands[_footingOf[own.Index]] <= Demand.Everything)
            {
                _caps[own.Index] = Math.Min(_caps[own.Index], sinkings[own.Index].Greatest * (1 - excess - 1e-9));
                tightened = true;
            }
        }

        return tightened;
    }

    private bool Resize(CancellationToken cancellation)
    {
        bool changed = false;
        for (int index = 0; index < Footings.Length; index++)
        {
            while (_demands[index] != Demand.Nothing)
            {
                var chosen = _options[index].Cheapest(trial => FitOf(trial, index), cancellation);
                if (chosen is null)
                {
                    Relax(index, cancellation);
                    chosen = _demands[index] == Demand.Nothing ? _options[index].Cheapest(_ => Fit.Fits, cancellation) : null;
                }

                if (chosen is not null)
                {
                    changed |= chosen.Plan != Footings[index].Plan || chosen.Section != Footings[index].Section;
                    Footings[index] = chosen;
                    break;
                }
            }
        }

        return changed;
    }

    private void Relax(int footing, CancellationToken cancellation)
    {
        _options[footing].Restart();
        if (++_demands[footing] == Demand.Everything && !_mayLeaveShare && Ground is not null)
        {
            _demands[footing]++;
        }

        if (_demands[footing] == Demand.LeastSettlement)
        {
            _steadiest[footing] = Ground is null ? null : _options[footing].Thinnest(cancellation)
                .Where(trial => !Overlaps(trial) && !LeavesItsShare(trial))
                .MinBy(trial => Ground.Settle(trial).Max(sinking => sinking.Greatest))?.Plan;
        }
    }

    private Fit FitOf(FootingTrial trial, int footing)
    {
        var demand = _demands[footing];
        if ((demand <= Demand.TotalSettlementAndRoom && Overlaps(trial))
            || (demand == Demand.EverythingInItsOwnShare && LeavesItsShare(trial))
            || (demand == Demand.LeastSettlement && trial.Plan != _steadiest[footing]))
        {
            return Fit.WrongPlan;
        }

        if (Ground is null)
        {
            return Fit.Fits;
        }

        var supports = trial.Group.Supports;
        var sinkings = Ground.Settle(trial);
        double Over(int column) =>
            sinkings[column].Greatest - (demand <= Demand.Everything ? _caps[supports[column].Index] : _site.Limits.Total);

        // A stiffer strip evens out its columns, but cannot lessen their mean.
        var overs = Enumerable.Range(0, supports.Length).Select(Over).ToList();
        bool bendsTooFar = demand <= Demand.Everything && Enumerable.Range(1, supports.Length - 1).Any(next => Math.Max(
            Excess(sinkings[next], sinkings[next - 1], supports[next].DistanceTo(supports[next - 1])),
            Excess(sinkings[next - 1], sinkings[next], supports[next].DistanceTo(supports[next - 1]))) > 0);
        return overs.Min() > 0 ? Fit.WrongPlan : overs.Max() > 0 || bendsTooFar ? Fit.NeedsThickness : Fit.Fits;
    }
}
