using Subsidence.Foundations.Slopes;
using Subsidence.Reliability.Models;
using static Subsidence.Foundations.Tests.Coastal.Manual;
using static Subsidence.Foundations.Tests.Slopes.SlopeTests;

namespace Subsidence.Foundations.Tests.Slopes;

/// <summary>A clay with two strengths. Drained it is ACADS slope 1(a), for which Bishop's method gives 0.985.</summary>
public sealed class DrainageTests
{
    // Taylor's number for 1 in 2 on a firm base at the toe is 0.124.
    private const double StrengthPerFactor = 0.124 * 20 * 10;

    [Theory]
    [InlineData(60, "title: both", SlopeDrainage.Drained, 0.985)]
    [InlineData(20, "title: both", SlopeDrainage.Undrained, 20 / StrengthPerFactor)]
    [InlineData(20, "drainage: SLOPE_DRAINAGE_DRAINED", SlopeDrainage.Drained, 0.985)]
    [InlineData(60, "drainage: SLOPE_DRAINAGE_UNDRAINED", SlopeDrainage.Undrained, 60 / StrengthPerFactor)]
    [InlineData(60, "condition: LOAD_CONDITION_EARTHQUAKE", SlopeDrainage.Undrained, 60 / StrengthPerFactor)]
    public void Clay_WithBothStrengths_IsGovernedByTheLowerThatApplies(double strength, string part, SlopeDrainage governs, double factor)
    {
        var result = Slope(Section(strength), part);
        Assert.Equal(governs, result.Drainage);
        Close.To(factor, result.SafetyFactor, 0.03);
    }

    [Fact]
    public void FastModel_AsEitherStrengthGoverns_FollowsTheFullSearch()
    {
        double[] strengths = [15, 22, 30, 60];
        var source = SlopeModel.Offer(
            Yaml.Parse<SlopeRequest>($"{{{Section(30)}}}"),
            "safety_factor",
            [new Variable { Input = "ground.layers[clay].strength.undrained_strength_kpa" }])!;
        var batch = new Batch(1, 1, strengths.Length);
        batch.Reset(strengths.Length);
        foreach (var (sample, strength) in strengths.Index())
        {
            batch.Input(0)[sample] = strength;
        }

        source.Create(source.Plan(batch, default)).Evaluate(batch, default);
        foreach (var (sample, strength) in strengths.Index())
        {
            Close.To(Slope(Section(strength)).SafetyFactor, batch.Output(0)[sample], 0.002);
        }
    }

    private static string Section(double strengthKpa)
    {
        string clay =
            Layer("clay", 10, $"strength: {{undrained_strength_kpa: {strengthKpa}, cohesion_kpa: 3, friction_angle_deg: 19.6}}", 20);
        return $"{Dry(clay, Rock)}, {Line("surface", 0, 10, 20, 0)}, {Bishop}";
    }
}
