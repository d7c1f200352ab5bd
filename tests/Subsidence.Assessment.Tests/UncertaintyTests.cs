using static Subsidence.Assessment.Tests.Studies;

namespace Subsidence.Assessment.Tests;

public class UncertaintyTests
{
    [Fact]
    public void UncertainValue_IsItsOwnCurve()
    {
        // Pads bear 1/3 m, which lies one deviation above the mean.
        var result = Assess($$$"""
            options: [{{{Pads}}}],
            uncertainty: {variables: [{input: subsidence.value_m, normal: {mean: 0.3, standard_deviation: 0.0333333333}}]}
            """);

        Close.To(0.3, result.DesignSubsidenceM, 1e-9);
        Close.To(0.158655, result.Options[0].ExceedanceProbability, 1e-3);
    }

    [Fact]
    public void UncertainF2_AveragesTheProbability()
    {
        // The mean of 1 − 1/(30·F2) over F2 from 0.05 to 0.1 is 1 − (2/3)·ln 2. The standard error of 4,096 samples is 0.0015.
        var result = Assess($"{Uniform}, options: [{Pads}], {Vary("site.f2", "uniform: {min: 0.05, max: 0.1}")}");

        Close.To(1 - (2 * Math.Log(2) / 3), result.Options[0].ExceedanceProbability, 0, 0.005);
        Close.To(0.0375, result.Options[0].DifferentialSettlementM, 1e-12);
    }

    [Fact]
    public void Ranges_AverageTheirCorners()
    {
        var result = Assess($"{Uniform}, options: [{Rigid}], {Vary("options[rigid].raft.thickness_m", "range: {min: 2.2, max: 3}")}");

        Close.To(4500 + (900 * 2.6), result.Options[0].ExpectedLifeCycleCost, 1e-12);
        Close.To(4500 + (900 * 2.5), result.Options[0].LifeCycleCost, 1e-12);
    }

    [Fact]
    public void Search_SizesForTheAveragedProbability()
    {
        var result = Assess($"{Uniform}, {Vary("site.modulus_kpa", "range: {min: 30000, max: 90000}")}");

        // The soft corner then never fails, and the stiff one may do so twice in ten: F1 ≤ 0.025 / 0.08, so t ≥ ∛(54 × 0.075) = 1.594 m.
        Assert.Equal("raft 1.6 m", result.Decision.RecommendedOption);
    }

    [Fact]
    public void SamplesOutsidePhysics_AreCounted()
    {
        var result =
            Assess($"{Uniform}, options: [{Pads}], {Vary("building.own_settlement_m", "normal: {mean: 0.01, standard_deviation: 0.01}")}");

        var finding = result.Finding("samples_failed");
        Assert.Equal(Severity.Critical, finding.Severity);
        Close.To(0.1587, finding.Values["failed"] / finding.Values["evaluations"], 0, 0.02);
    }

    [Fact]
    public void VariableThatCannotMatter_IsSaidSo() =>
        Assert.True(Assess($"{Uniform}, {Vary("site.area_m2", "range: {min: 100, max: 200}")}").Has("variable_without_effect"));

    private static string Vary(string input, string law) => $"uncertainty: {{variables: [{{input: '{input}', {law}}}]}}";
}
