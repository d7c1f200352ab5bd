using Subsidence.Dewatering.Plan;
using Subsidence.Dewatering.Section;
using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;
using Subsidence.V1;

namespace Subsidence.Dewatering.Seeping;

/// <summary>Judges the floor of a pit, or in a section with none the ground's surface, against the force of the water.</summary>
internal sealed class FloorWatch
{
    public const string Piping = "piping", Uplift = "uplift";

    /// <summary>A smaller inflow is rounding.</summary>
    public const double Damp = 1e-6;

    private readonly FlowModel _model;
    private readonly FlowSite _site;
    private readonly Gauge[][] _underPit;

    // In section: the bases of layers that are tighter than the next, though not tight enough to be aquitards.
    private readonly (double Depth, Gauge[] Gauges)[] _seams;

    // From each dig to the next day on which anything ends, changes or is reported.
    private readonly (double From, double To)[] _digs;

    public FloorWatch(FlowModel model)
    {
        (_model, _site) = (model, model.Site);
        var (controls, layers) = (_site.Dig?.Controls() ?? [], _site.Strata.Layers);
        _underPit = [.. _site.Strata.Aquifers.Select((_, aquifer) => controls.Select(place => model.InAquifer(place, aquifer)).ToArray())];
        _seams =
        [
            .. from pair in layers.Zip(layers.Skip(1))
               where _site.IsSection && !pair.First.IsAquitard && pair.First.Vertical < pair.Second.Vertical
               select (pair.First.Bottom, controls.Select(place => model.AtDepth(place, pair.First.Bottom)).ToArray()),
        ];
        double[] marks = [.. _site.ReportDays, .. _site.PumpChanges, .. (_site.Dig?.Stages ?? []).Select(stage => stage.EndDay)];
        double[] digs = [.. _site.FloorChanges];
        _digs = [.. digs.Select(day => (day, marks.Concat(digs).Where(mark => mark > day).DefaultIfEmpty(day).Min()))];
    }

    /// <summary>The least of a moment's factors, each over what is required of it.</summary>
    public static double MarginOf(HydraulicSafety safety, Dig? dig)
    {
        static double Over(bool isGiven, double factor, double required) => isGiven ? factor / required : double.PositiveInfinity;
        double piping = dig?.PipingFactor ?? Dig.UsualPipingFactor;
        return Math.Min(
            Over(safety.HasUpliftSafetyFactor, safety.UpliftSafetyFactor, dig?.UpliftFactor ?? 1),
            Math.Min(
                Over(safety.HasPipingSafetyFactor, safety.PipingSafetyFactor, piping),
                Over(safety.HasHeaveSafetyFactor, safety.HeaveSafetyFactor, piping)));
    }

    /// <summary>The highest level of an aquifer's water under the pit.</summary>
    public double Highest(int aquifer) => _underPit[aquifer].Max(gauge => gauge());

    /// <summary>The model takes a stage's soil out at once, and the rush of water just after that is its own making.</summary>
    public bool IsJustDug(double day) => Array.Exists(_digs, dig => dig.From < day && day < dig.To);

    /// <summary>A moment that fails comes first, then one with a check left out, and then the one with least to spare.</summary>
    public bool IsWorse(HydraulicSafety safety, HydraulicSafety other)
    {
        (int, double) Rank(HydraulicSafety each) =>
            (MarginOf(each, _site.Dig) < 1 ? 0 : (each.Safe ? 2 : 1), MarginOf(each, _site.Dig));
        return Rank(safety).CompareTo(Rank(other)) < 0;
    }

    /// <summary>At the model's present moment, which is this day.</summary>
    public HydraulicSafety Judge(double day)
    {
        var safety = double.IsFinite(day) ? new HydraulicSafety { Day = day } : new HydraulicSafety();
        if (_model is SectionModel section)
        {
            SectionAccount.AddPiping(section, safety);
        }

        if (_site.Dig?.FloorBefore(day) is > 0 and double floor)
        {
            AddUplift(floor, safety);
            var (strata, soil) = (_site.Strata, _site.Strata.At(floor));
            safety.NotChecked.Add(_model is PlanModel { FloorInflow: > Damp } ? [Piping] : []);
            bool isUnknownBeneath = soil.IsAquitard && strata.AquiferAtOrBelow(floor) < 0
                && strata.Layers.Skip(soil.Index + 1).Any(layer => !layer.HasPermeability);
            safety.NotChecked.Add(isUnknownBeneath ? [Uplift] : []);
        }

        safety.Safe = MarginOf(safety, _site.Dig) >= 1 && safety.NotChecked.Count == 0;
        return safety;
    }

    private void AddUplift(double floor, HydraulicSafety safety)
    {
        var strata = _site.Strata;
        var overAquifers = strata.Aquifers.SelectMany((aquifer, index) =>
            Dig.PlanesOver(strata, aquifer, floor).Select(plane => (plane.Held, Pressure: plane.PressureAt(-Highest(index)))));
        var inSeams = _seams.Where(seam => seam.Depth > floor)
            .Select(seam => (Held: Dig.HeldHead(strata, floor, seam.Depth), Pressure: seam.Depth + seam.Gauges.Max(gauge => gauge())));
        foreach (var (held, pressure) in overAquifers.Concat(inSeams).Where(plane => plane.Pressure > 0))
        {
            safety.UpliftSafetyFactor =
                Math.Min(held / pressure, safety.HasUpliftSafetyFactor ? safety.UpliftSafetyFactor : SectionAccount.GreatestFactor);
        }
    }
}
