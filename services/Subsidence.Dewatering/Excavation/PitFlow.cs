using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Dewatering.Excavation;

/// <summary>Asks the optimiser for a plan's rates, and the model of flow in section for the pore pressures that follow.</summary>
internal sealed class PitFlow(Works works)
{
    // The least time that the model of flow gives a stage, in days.
    private const double Instant = 1e-3;

    // One search gives both plans, so the second to ask in a process has it for nothing.
    private DewaterResult? _plans;

    private bool IsOptimised => works.Plans.Any(plan => plan is WaterPlan.Staged or WaterPlan.AllAtOnce);

    /// <summary>All the wet ground is clay, and no well draws on it, so its flow is Biot's alone.</summary>
    private bool IsStill => works.Request is { Section.WellRows.Count: 0, Ground: { Aquifers.Count: 0 } ground }
        && works.Layers.All(layer => layer.Consolidates || layer.Bottom <= ground.WaterTableDepthM);

    /// <summary>With no times, soil that drains is in steady flow at each floor.</summary>
    private bool IsTimeless => works.Dig.Stages[^1].EndDay == 0;

    /// <summary>At the start, and at the end of each phase.</summary>
    private IEnumerable<double> Floors => works.Phases.Select(phase => phase.Floor).Prepend(0);

    public void Check(Faults faults)
    {
        // The flow's own rules assume fields that are in order.
        if (faults.Any || IsStill || works.Plans.All(plan => plan == WaterPlan.Dry))
        {
            return;
        }

        if (IsOptimised)
        {
            DewaterJob.Check(Dewatering(), faults);
        }

        if (works.Plans.Contains(WaterPlan.AsGiven))
        {
            var given = AsGiven();
            SectionFlow.Check(IsTimeless ? AtFloor(given, works.LastFloor) : InPhases(given, out _), faults);
        }
    }

    public Handover Run(WaterPlan kind, CancellationToken cancellation)
    {
        var plan = new ExcavationPlan { Name = Works.NameOf(kind), Plan = kind };
        var explanation = new Explanation();
        double table = works.Request.Ground.WaterTableDepthM;
        double[][] moments = kind == WaterPlan.Dry ? []
            : IsStill ? [.. Floors.Select(floor => Sample(floor, (_, depth) => Water.UnitWeight * Math.Max(0, depth - table)))]
            : IsTimeless ? Steady(explanation, cancellation)
            : Transient(
                kind == WaterPlan.AsGiven ? AsGiven() : Optimised(plan, explanation, cancellation), plan, explanation, cancellation);
        return new(Packing.Pack(new PlanWater(works.Mesh, moments).Write), ExcavationJob.Record(plan, explanation.Findings));
    }

    private static SeepageRequest AtFloor(SeepageRequest flow, double floor)
    {
        var copy = flow.Clone();
        copy.Pit.Stages.Clear();
        copy.Pit.Stages.Add(new PitStage { FloorDepthM = floor });
        return copy;
    }

    private double[][] Transient(SeepageRequest request, ExcavationPlan plan, Explanation explanation, CancellationToken cancellation)
    {
        var flow = new SectionFlow(InPhases(request, out int[] done), cancellation);
        explanation.Include(flow.Result.Findings, []);
        plan.VolumeM3PerM = flow.Result.WellRows.Sum(row => row.VolumeM3PerM);
        return [.. done.Zip(Floors, (stages, floor) => Sample(floor, (x, depth) => flow.PorePressureKpa(stages, x, depth)))];
    }

    private double[][] Steady(Explanation explanation, CancellationToken cancellation)
    {
        var flows = Floors.Where(floor => floor > 0).Distinct()
            .ToDictionary(floor => floor, floor => new SectionFlow(AtFloor(AsGiven(), floor), cancellation));
        explanation.Include(flows[works.LastFloor].Result.Findings, []);
        explanation.Note("stages_timeless", "The stages take no time, so flow is steady at each floor, and clays stay undrained.")
            .About("pit.stages");
        return [.. Floors.Select(floor =>
            Sample(floor, (x, depth) => flows[floor > 0 ? floor : works.LastFloor].PorePressureKpa(floor > 0 ? 1 : 0, x, depth)))];
    }

    private SeepageRequest Optimised(ExcavationPlan plan, Explanation explanation, CancellationToken cancellation)
    {
        var request = Dewatering();
        var plans = _plans ??= DewaterJob.Plan(request, cancellation);
        var pumping = plan.Plan == WaterPlan.Staged ? plans.Staged : plans.AllAtOnce;
        plan.Schedule.Add(pumping.Stages);
        if (plan.Plan == WaterPlan.Staged && !plans.Feasible)
        {
            var limits = plans.BindingLimits.Where(limit => limit.PreventsPlan).Select(limit => limit.Description);
            string message = string.Join(" ", ["No pumping keeps every limit; the nearest plan is used.", .. limits]);
            explanation.Critical("pumping_falls_short", message).About("section.well_rows");
        }
        else if (!pumping.MeetsTargets)
        {
            explanation.Warn("water_lowered_late", "The wells cannot have the water below the last floor before the first is dug.")
                .About("section.well_rows");
        }

        return DewaterJob.WithRates(request, pumping);
    }

    /// <summary>Rows that are left to the optimiser stand idle.</summary>
    private SeepageRequest AsGiven()
    {
        var flow = new SeepageRequest { Ground = works.Request.Ground, Section = works.Request.Section.Clone(), Pit = works.Request.Pit };
        flow.Section.WellRows.Where(Works.IsFree).ToList().ForEach(row => row.RateM3PerDayPerM = 0);
        return flow;
    }

    private DewaterRequest Dewatering()
    {
        var given = works.Request;
        var request = new DewaterRequest
        {
            Ground = given.Ground.Clone(),
            Section = given.Section,
            Pit = given.Pit,
            Neighbours = { given.Neighbours },
            Objective = given.Objective,
        };
        if (given.HasMarginM)
        {
            request.MarginM = given.MarginM;
        }

        if (given.HasAllAtOnceMarginM)
        {
            request.AllAtOnceMarginM = given.AllAtOnceMarginM;
        }

        // The optimiser's column knows no Hardening Soil. It is given the oedometer modulus at the layer's middle, to weigh plans by.
        foreach (var (layer, copy) in works.Layers.Zip(request.Ground.Layers)
            .Where(pair => pair.Second is { Compression: null, SkeletalStorage: null, Elastic: null }))
        {
            var moduli = layer.Moduli!;
            double stress = Water.UnitWeight * (layer.Top + layer.Bottom) / 2;
            copy.Elastic = new()
            {
                ModulusKpa = moduli.Eoed * Math.Pow(stress / moduli.ReferenceStress, moduli.Exponent),
                PoissonRatio = 0,
            };
        }

        return request;
    }

    /// <summary>The same flow with a stage for each phase that takes time or digs, so that the water is known at the end of each.</summary>
    /// <param name="done">For the start and for each phase, how many of those stages are then over.</param>
    private SeepageRequest InPhases(SeepageRequest flow, out int[] done)
    {
        var copy = flow.Clone();
        copy.Neighbours.Clear();
        copy.Pit.Stages.Clear();
        done = new int[works.Phases.Length + 1];
        foreach (var (index, phase) in works.Phases.Index())
        {
            if (phase.Work == PitWork.Digging || phase.EndDay > phase.StartDay)
            {
                string name = phase.Work == PitWork.Digging ? works.Dig.Stages[phase.Stage].Name : phase.Name;
                double days = Math.Max(Instant, phase.EndDay - phase.StartDay);
                copy.Pit.Stages.Add(new PitStage { Name = name, FloorDepthM = phase.Floor, DiggingDays = days });
            }

            done[index + 1] = copy.Pit.Stages.Count;
        }

        return copy;
    }

    /// <summary>
    /// Depths to water on the mesh's grid. A dry place takes that of the water beneath it, so the table lies between two levels.
    /// </summary>
    private double[] Sample(double floor, Func<double, double, double> pressureAt)
    {
        var (xs, levels) = (works.Mesh.Uprights, works.Mesh.Levels);
        double[] values = new double[xs.Length * levels.Length];
        foreach (var (column, x) in xs.Index())
        {
            double beneath = levels[^1];
            for (int row = levels.Length - 1; row >= 0; row--)
            {
                // The flow's cells leave a trace of pressure on a bare face, which would lift the soil off it.
                double pressure = works.IsBare(new(x, levels[row]), works.Mesh.LevelOf(floor)) ? 0 : pressureAt(x, levels[row]);
                beneath = pressure > 0 ? levels[row] - (pressure / Water.UnitWeight) : Math.Max(beneath, levels[row]);
                values[(row * xs.Length) + column] = beneath;
            }
        }

        return values;
    }
}
