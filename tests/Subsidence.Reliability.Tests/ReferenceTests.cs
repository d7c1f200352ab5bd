using System.Text.Json.Nodes;
using static Subsidence.Reliability.Tests.Analyses;

namespace Subsidence.Reliability.Tests;

/// <summary>The benchmark problems of the field, against answers from quadrature and from OpenTURNS.</summary>
public class ReferenceTests
{
    public static TheoryData<string> Cases => ["R-S", "RP8", "RP14", "RP22", "RP53", "four-branch", "RP107"];

    private static JsonNode Reference =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(Checkout.Shared, "reference", "reliability-cases.json")))!;

    [SharedTheory]
    [MemberData(nameof(Cases))]
    public void Form_FindsTheReferenceDesignPoint_AndIsCheckedBySampling(string id)
    {
        var (problem, form) = (Problem(id), Problem(id)["form"]!);

        var result = Request(problem, Method("form")).Run();

        Close.To((double)form["beta"]!, result.Estimates[0].ReliabilityIndex, 0, 1e-4);
        Close.To((double)form["pf"]!, result.FailureProbability, 1e-3);
        Assert.All(
            (form["design_point"]?.AsArray() ?? []).Zip(result.DesignPoints[0].Variables),
            pair => Close.To((double)pair.First!, pair.Second.Value, 1e-3));
        Close.To(1, result.DesignPoints[0].Variables.Sum(variable => variable.ImportanceFactor), 1e-12);
        AssertNear((double)problem["reference_pf"]!, result.Estimates[1]);
        result.Finding(id is "RP22" or "RP53" or "four-branch" ? "form_disagrees" : "form_confirmed");
    }

    [SharedTheory]
    [MemberData(nameof(Cases))]
    public void EachMethodForSmallProbabilities_MeetsItsTarget_AroundTheReference(string id)
    {
        const string Others = "compare: [RELIABILITY_METHOD_SUBSET_SIMULATION, RELIABILITY_METHOD_IMPORTANCE_SAMPLING]";

        var result = Request(Problem(id), "target_cov: 0.06", Others).Run();

        Assert.All(result.Estimates.Where(estimate => estimate.Stop != StopReason.Superseded), estimate =>
        {
            Assert.Equal(StopReason.TargetMet, estimate.Stop);
            Assert.InRange(estimate.Cov, 0, 0.06);
            AssertNear((double)Problem(id)["reference_pf"]!, estimate);
        });
    }

    [SharedFact]
    public void SobolIndices_OfIshigami_HoldTheClosedFormInNarrowIntervals()
    {
        var problem = Reference["sensitivity_cases"]![0]!;

        var result = Request(problem, "samples: 100000", "sensitivity_samples: 32768").Run();

        Close.To((double)problem["mean"]!, result.Distribution.Mean, 0.015);
        Close.To((double)problem["variance"]!, Math.Pow(result.Distribution.StandardDeviation, 2), 0.025);
        Assert.All(result.Sensitivity.Indices, (index, place) =>
        {
            Close.To((double)problem["first_order"]![place]!, index.FirstOrder, 0, index.FirstOrderUpper - index.FirstOrderLower);
            Close.To((double)problem["total_order"]![place]!, index.TotalOrder, 0, index.TotalOrderUpper - index.TotalOrderLower);
            Assert.InRange(Math.Max(index.FirstOrderUpper - index.FirstOrderLower, index.TotalOrderUpper - index.TotalOrderLower), 0, 0.01);
        });
        Assert.Equal(3, result.Sensitivity.Indices.Count);
        Assert.StartsWith("Measure x2 first", result.Sensitivity.Advice);
    }

    // The benchmark named coverage does the same for every sampler on every problem.
    [SharedTheory]
    [InlineData("monte_carlo", 2000)]
    [InlineData("sobol", 2048)]
    [InlineData("importance_sampling", 600)]
    [InlineData("subset_simulation", 1600)]
    public void Interval_Over200Seeds_HoldsTheReferenceNineTimesInTen(string method, int samples)
    {
        var problem = Problem("RP53");
        double reference = (double)problem["reference_pf"]!;
        var request = Request(problem, $"{Method(method)}, samples: {samples}, max_evaluations: {(method[0] == 'i' ? 3000 : 8000)}");

        int held = Enumerable.Range(1, 200).Count(seed =>
        {
            request.Uncertainty.Seed = (uint)seed;
            return request.Run().Estimates[0] is var estimate && estimate.Lower <= reference && reference <= estimate.Upper;
        });

        Assert.InRange(held, 180, 199);
    }

    private static JsonNode Problem(string id) => Reference["cases"]!.AsArray().Single(problem => (string?)problem!["id"] == id)!;

    private static ReliabilityRequest Request(JsonNode problem, string settings, string more = "title: a")
    {
        var variables = problem["variables"]!.AsArray().Select(variable => (string)variable!["distribution"]! switch
        {
            "uniform" => $"{{input: {variable["name"]}, uniform: {{min: {variable["lower"]}, max: {variable["upper"]}}}}}",
            var law =>
                $"{{input: {variable["name"]}, {law.Split('_')[0]}: {{mean: {variable["mean"]}, standard_deviation: {variable["std"]}}}}}",
        });
        return Formula((string)(problem["g"] ?? problem["y"])!, string.Join(", ", variables), settings, more);
    }
}
