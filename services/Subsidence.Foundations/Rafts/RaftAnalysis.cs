using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Settlement;
using Subsidence.V1;

namespace Subsidence.Foundations.Rafts;

/// <summary>Solves a raft under every combination, before and after the ground moves, and checks it.</summary>
internal sealed class RaftAnalysis
{
    private readonly RaftSetting _setting;
    private readonly DesignSite _site;
    private readonly RaftModel _model;
    private readonly RaftStructure _structure;
    private readonly List<PairMovement> _pairs;

    public RaftAnalysis(RaftSetting setting, CancellationToken cancellation)
    {
        (_setting, _site, _model) = (setting, setting.Site, new RaftModel(setting));
        _structure = new RaftStructure(setting, _model, Sheet);
        _pairs = [.. setting.Pairs.Select(pair => new PairMovement(pair.First, pair.Second))];
        var loading = _site.Loading;
        var heaviest = loading.Service.MaxBy(combination => setting.Forces(combination).Net.Force)!;
        Loaded = Solve(heaviest, subsided: false, Sheet, cancellation) ?? throw new CalculationFailedException(
            $"The raft has no equilibrium under its service load, {heaviest.Name}: the load lifts or topples it.");
        Subsided = setting.Movement.Moves ? Solve(heaviest, subsided: true, Sheet, cancellation) : null;
        foreach (bool subsided in setting.Movement.Moves ? [false, true] : new[] { false })
        {
            foreach (var combination in loading.All)
            {
                Check(combination, subsided, cancellation);
            }

            foreach (var combination in loading.WithoutVerticalEarthquake)
            {
                CheckStability(Informative, combination, Solve(combination, subsided, Informative, cancellation));
            }
        }

        _site.Stability.Uplift(
            Sheet, setting.Plan.Area.Force, loading.Supports.Sum(loading.DeadOn) + (setting.SpreadDead * setting.Plan.Area.Force));
        _site.Stability.Site(Sheet, cancellation);
        if (setting.Plan.IsGrid)
        {
            Sheet.Add(Guideline.GridStrip, 1.2, setting.Request.Raft.StripWidthM);
        }

        CheckSettlement(heaviest);
        Reinforcement = _structure.Design();
    }

    public CheckSheet Sheet { get; } = new();

    public CheckSheet Informative { get; } = new();

    /// <summary>Under the greatest service load.</summary>
    public RaftResponse Loaded { get; }

    public RaftResponse? Subsided { get; }

    public FootingSettlement? Settlement { get; private set; }

    public Reinforcement Reinforcement { get; }

    public IEnumerable<ColumnPair> Pairs => _pairs.Select(pair => pair.Result);

    public double ServiceTilt { get; private set; }

    /// <summary>The first combination under which part of the base leaves ground that has not moved.</summary>
    public string? Lifting { get; private set; }

    /// <summary>The share of the ground's unevenness that the raft follows; null where the ground stays plane.</summary>
    public double? DistortionShare => Subsided is not null && DistortionOf(_model.Subsidence) is > 1e-6 and var uneven
        ? DistortionOf([.. Subsided.Deflection.Zip(Loaded.Deflection, (after, before) => after - before)]) / uneven
        : null;

    /// <summary>
    /// The greatest share of their limits that adjacent columns would use under the service load, were the springs' deflections scaled
    /// up to the settlement of the ground as a continuum.
    /// </summary>
    public double ScaledUnevenness => Settlement is null ? 0 : Settlement.TotalM / Loaded.Deflection.Max() * _setting.Pairs
        .Select(pair => Math.Abs(Under(pair.First, Loaded) - Under(pair.Second, Loaded))
            / _site.Limits.ApartOver(pair.First.DistanceTo(pair.Second)))
        .DefaultIfEmpty()
        .Max();

    private double DistortionOf(double[] field) => RaftResponse.Shape(_model.Mesh, field).Distortion;

    private RaftResponse? Solve(Combination combination, bool subsided, CheckSheet sheet, CancellationToken cancellation)
    {
        if (!Stability.Balances(sheet, _setting.Plan.Outline, _setting.Forces(combination), combination.Name))
        {
            return null;
        }

        var response = _model.Under(combination, subsided, cancellation);
        if (response is null)
        {
            sheet.Add(Guideline.Equilibrium, 1, 0, $"{combination.Name}, on the ground that is left");
        }

        return response;
    }

    private void Check(Combination combination, bool subsided, CancellationToken cancellation)
    {
        var response = Solve(combination, subsided, Sheet, cancellation);
        if (_site.Loading.Stability.Contains(combination))
        {
            CheckStability(Sheet, combination, response);
            Lifting ??= !subsided && response is not null && Array.IndexOf(response.Pressure, 0) >= 0 ? combination.Name : null;
        }

        if (response is null)
        {
            return;
        }

        bool isService = combination.Use == CombinationUse.Service;
        if (combination.Use == CombinationUse.Strength)
        {
            _structure.Add(combination, response);
        }

        if (isService || _site.Loading.Seismic.Contains(combination))
        {
            _pairs.ForEach(pair => pair.Add(Under(pair.First, response) - Under(pair.Second, response), isService, response.Name));
            if (_setting.IsRigid || subsided)
            {
                double tilt = RaftResponse.Shape(_model.Mesh, response.Deflection).Tilt;
                Sheet.Add(Guideline.Tilt, tilt, SettlementLimits.Tilt, response.Name);
                ServiceTilt = Math.Max(ServiceTilt, isService ? tilt : 0);
            }
        }
    }

    private double Under(Support support, RaftResponse response) => _model.Mesh.Read(response.Deflection, support.Plan.X, support.Plan.Y);

    private void CheckStability(CheckSheet sheet, Combination combination, RaftResponse? response)
    {
        var (plan, forces) = (_setting.Plan, _setting.Forces(combination));
        if (response is not null && _setting.Whole is not null && response.ContactArea > 0)
        {
            double mean = forces.Net.Force / response.ContactArea, peak = _setting.IsRigid ? response.Pressure.Max() : 0;
            if (plan.ActsAsMat)
            {
                _site.Stability.Bearing(_setting.Whole).Add(sheet, forces.On(plan.Outline), mean, peak, response.Name);
            }

            if (_setting.Strip is { } strip)
            {
                // One strip at the mean pressure, with its share of the horizontal load across its width.
                double load = mean * strip.Footprint.Area;
                _site.Stability.Bearing(strip)
                    .Add(sheet, new BaseLoad(load, load * forces.Horizontal / forces.Net.Force), mean, peak, response.Name);
            }
        }

        _site.Stability.SlidingAndOverturning(
            sheet, plan.Outline, plan.Area, forces, response?.ContactArea ?? 0, response?.Name ?? combination.Name);
    }

    private void CheckSettlement(Combination heaviest)
    {
        var plan = _setting.Plan;
        if (_setting.Settling is { } settling)
        {
            // A mat's pressure stands in place of all the soil over its base, so the soil between a grid's strips is part of it.
            double area = plan.ActsAsMat ? plan.Outline.Area : plan.Area.Force, between = settling.Unloading * (area - plan.Area.Force);
            Settlement = FootingLimits.Settlement(settling, (Loaded.Load + between) / area, withSublayers: true);
        }

        double total = Settlement?.TotalM ?? Loaded.Deflection.Max();
        Sheet.Add(
            Guideline.Settlement,
            1000 * total,
            1000 * _site.Limits.Total,
            Settlement is null ? $"{heaviest.Name}, on springs" : heaviest.Name);
        _pairs.ForEach(pair => pair.Check(Sheet, _site.Limits, withRotation: !_setting.IsRigid));
        _site.Limits.AddOthers(
            Informative, total, [.. Pairs],
            SettlementLimits.DeflectionRatio(_site.Loading.Supports, support => Under(support, Subsided ?? Loaded)),
            _site.Design.HasBuildingHeightM ? _site.Design.BuildingHeightM : null);
    }
}
