using Subsidence.Core.Inputs;
using Subsidence.Reliability.Inputs;

namespace Subsidence.Reliability.Tests;

public sealed class GroupTests
{
    private const string Ranges = "{input: a, group: g, range: {min: 0, max: 1}}, {input: c, range: {min: 0, max: 0.001}}, "
        + "{input: b, group: g, range: {min: 0, max: 2}}";

    // Moving as one, x + y has a deviation of 1 + 2, not √5. Φ(−2) = 0.02275.
    [Theory]
    [InlineData("monte_carlo")]
    [InlineData("latin_hypercube")]
    [InlineData("sobol")]
    [InlineData("form")]
    [InlineData("importance_sampling")]
    [InlineData("subset_simulation")]
    public void Group_InEachMethod_AddsItsDeviations(string method)
    {
        const string Normals = "{input: x, group: g, normal: {mean: 0, standard_deviation: 1}}, "
            + "{input: y, group: g, normal: {mean: 0, standard_deviation: 2}}";

        var result = Analyses.Formula("6 - x - y", Normals, Analyses.Method(method)).Run();

        Close.To(0.02275, result.Estimates[0].FailureProbability, 0.2);
    }

    [Fact]
    public void Group_InExpertSets_TakesOneSideAndOneBit()
    {
        var spread = Analyses.Formula("b - 2 * a + c", Ranges, Analyses.Method("expert_sets")).Run().Distribution;

        Assert.Equal((4, 0, 0.001), (spread.Evaluations, spread.Min, spread.Max));
    }

    [Theory]
    [InlineData("monte_carlo", 10_000)]
    [InlineData("sobol", 10_000)]
    [InlineData("expert_sets", 2)]
    public void Group_InACalculation_DrawsOneQuantile(string method, int count)
    {
        var uncertainty = Yaml.Parse<Uncertainty>($"{{{Analyses.Method(method)}, variables: ["
            + "{input: width_m, group: g, range: {min: 10, max: 20}}, {input: length_m, group: g, range: {min: 20, max: 40}}]}");

        var inputs = UncertainInputs.Bind(new Building(), uncertainty, new Faults());

        Assert.Equal(count, inputs.Count);
        Assert.All([0, 1], sample => Assert.Equal(2 * inputs.Draw(0, sample), inputs.Draw(1, sample), 1e-9));
    }

    [Theory]
    [InlineData("random_sets", "title: a")]
    [InlineData("point_estimates", "title: a")]
    [InlineData("expert_sets", "screening: {}")]
    public void Group_WhereItCannotBeHonoured_IsRefused(string method, string more) => Analyses.AssertRefused(
        () => Analyses.Formula("a + b + c", Ranges, Analyses.Method(method), more).Run(), "uncertainty.variables", "move as one");

    [Fact]
    public void Group_AcrossTheHalvesOfAnAssessment_IsRefused()
    {
        var request = Yaml.Parse<AssessRequest>("{subsidence: {value_m: 1}, site: {modulus_kpa: 30000}, building: {width_m: 10, "
            + "length_m: 15}, uncertainty: {variables: [{input: subsidence.value_m, group: g, range: {min: 0.5, max: 1.5}}, "
            + "{input: site.modulus_kpa, group: g, range: {min: 20000, max: 40000}}]}}");

        Analyses.AssertRefused(() => Assessment.AssessJob.Create(request), "uncertainty.variables", "Split the group");
    }

    [Fact]
    public void Group_WithACorrelation_IsRefused() => Analyses.AssertRefused(
        () => Analyses.Formula("a + b + c", Ranges, "correlations: [{first: c, second: b, coefficient: 0.5}]").Run(),
        "uncertainty.correlations[0]",
        "moves with its group");
}
