using Subsidence.Dewatering.Excavation;
using Subsidence.Files;
using Subsidence.Jobs;
using Subsidence.Testing;
using Subsidence.V1;

namespace Subsidence.Benchmarks;

/// <summary>
/// The Taklar pit as it stands, on a mesh of half the size, and with each assumed input at the ends of its plausible range.
/// </summary>
internal sealed class ExcavationBenchmark : IBenchmark
{
    private static readonly (string Name, double[] Values, Action<ExcavationRequest, double> Set)[] Assumptions =
    [
        ("as assumed, on a mesh of", [0.6], (request, value) => request.MeshRefinement = value),
        ("stress exponent", [0.4, 0.7], (request, value) => Soil(request).HardeningSoil.StressExponent = value),
        ("dilation, °", [0, 10], (request, value) => Soil(request).Strength.DilationAngleDeg = value),
        ("overconsolidation ratio", [2], (request, value) => Soil(request).HardeningSoil.OverconsolidationRatio = value),
        ("specific yield", [0.05, 0.2], (request, value) => Soil(request).SpecificYield = value),
        ("margin, m", [2], (request, value) => request.MarginM = value),
        ("all at once, with a margin in m of", [0, 2], (request, value) =>
            (request.Plans[0], request.AllAtOnceMarginM) = (WaterPlan.AllAtOnce, value)),
        ("toe, m", [28, 35], (request, value) => request.Section.Walls[0].ToeDepthM = value),
        ("prestress, times", [0.5, 1.25], (request, value) => Anchors(request).ForEach(row => row.PrestressKn *= value)),
        ("anchor spacing, m", [1, 2.727], (request, value) => Anchors(request).ForEach(row => row.SpacingM = value)),
        ("free length, m more", [-8, 4], (request, value) => Anchors(request).ForEach(row => row.FreeLengthM += value)),
        ("inclination, °", [10, 25], (request, value) => Anchors(request).ForEach(row => row.InclinationDeg = value)),
        ("tower's distance, m", [2, 10], (request, value) =>
            (request.Neighbours[0].XMinM, request.Neighbours[0].XMaxM) = (37 + value, 67 + value)),
        ("tower's depth, m", [1], (request, value) => request.Neighbours[0].FoundationDepthM = value),
        ("tower at 1 m, and free length, m more", [-8], (request, value) =>
        {
            request.Neighbours[0].FoundationDepthM = 1;
            Anchors(request).ForEach(row => row.FreeLengthM += value);
        }),
    ];

    public string Name => "excavation";

    public string Purpose => "[time|mesh|spread] The Taklar pit: its cost, the effect of halving the mesh, and that of each assumed input.";

    public void Run(string[] arguments)
    {
        var example = StudyFile.Read<ExcavationRequest>(Path.Combine(Checkout.Root, "examples", "taklar", "excavation.yaml")).Request;
        if (arguments is [] or ["time"])
        {
            Show("as it stands", example);
        }

        example.Plans.Add([WaterPlan.AllAtOnce, WaterPlan.Staged]);
        foreach (double refinement in arguments is [] or ["mesh"] ? [1, 2] : Array.Empty<double>())
        {
            var request = example.Clone();
            request.MeshRefinement = refinement;
            Show($"mesh refinement {refinement}", request);
        }

        // A coarser mesh serves for comparing so many runs.
        example.MeshRefinement = 0.6;
        example.Plans.Remove(WaterPlan.AllAtOnce);
        foreach (var (name, values, set) in arguments is [] or ["spread"] ? Assumptions : [])
        {
            foreach (double value in values)
            {
                var request = example.Clone();
                set(request, value);
                Show($"{name} {value}", request);
            }
        }
    }

    private static Layer Soil(ExcavationRequest request) => request.Ground.Layers[0];

    private static List<WallAnchor> Anchors(ExcavationRequest request) => [.. request.Section.Walls[0].Anchors];

    private static void Show(string name, ExcavationRequest request)
    {
        var start = Environment.CpuUsage.TotalTime;
        var result = ExcavationJob.Create(request).RunInPlace<ExcavationResult>();
        Console.WriteLine(
            $"{name}: {result.ElementCount} elements, {(Environment.CpuUsage.TotalTime - start).TotalSeconds:f1} s of processor time");
        foreach (var plan in result.Plans)
        {
            // The paper's levelling counts from the 12 m floor.
            double[] atR2 =
            [
                .. plan.Phases.Where(phase => phase is { Work: PitWork.Digging, FloorDepthM: >= 12 })
                    .Select(phase => 1000 * phase.Points[0].SettlementM),
            ];
            Console.WriteLine(plan.Collapse is { } collapse
                ? $"  {plan.Name}: {collapse.Description}"
                : $"  {plan.Name}: settlement {1000 * plan.GreatestSettlementM:f2} mm (earlier {1000 * plan.EarlierSettlementM:f1}), "
                    + $"deflection {1000 * plan.GreatestDeflectionM:f1} mm, moment {plan.GreatestMomentKnMPerM:f0} kN·m/m, variance "
                    + $"{1e6 * plan.Neighbours[0].VarianceM2:f1} mm², R2 {string.Join(" ", atR2.Select(value => $"{value - atR2[0]:f1}"))} "
                    + "mm");
        }
    }
}
