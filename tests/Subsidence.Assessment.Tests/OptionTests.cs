using CsCheck;
using static Subsidence.Assessment.Tests.Studies;

namespace Subsidence.Assessment.Tests;

public class OptionTests
{
    [Theory]
    [InlineData(0.03, 1)]
    [InlineData(0.04, 2)]
    [InlineData(0.05, 3)]
    [InlineData(0.08, 4)]
    [InlineData(0.13, 5)]
    public void Grade_OnABoundary_IsTheHigherWhateverTheRounding(double boundaryM, int grade)
    {
        foreach (double f2 in Enumerable.Range(10, 61).Select(inverse => 1.0 / inverse))
        {
            var on = PadsUnder(boundaryM / (0.75 * f2), f2);

            Assert.Equal((grade, 1.0), (on.DamageGrade, on.GradeProbabilities[grade]));
            Assert.Equal(on.LifeCycleCost, on.ExpectedLifeCycleCost, 1e-9);
        }

        Assert.Equal(grade - 1, PadsUnder(0.99999 * boundaryM / 0.075, 0.1).DamageGrade);
    }

    [Fact]
    public void Differential_ExactlyAllowable_Fails()
    {
        var option = Assess($"subsidence: {{value_m: 2.5}}, options: [{Rigid}]").Options[0];

        Assert.Equal((false, 1.0), (option.PassesDeterministic, option.ExceedanceProbability));
    }

    [Fact]
    public void ExpectedCost_UniformSubsidence_MatchesTheSumByHand()
    {
        // Δ = 75 mm × SUB: grade 2 from SUB = 8/15, grade 3 from 2/3. Their losses are 54 + 70 and 256.5 + 280.
        var pads = Assess($"{Uniform}, options: [{Pads}]").Options[0];

        Close.To((2.0 / 15 * 124) + (536.5 / 3), pads.ExpectedRiskCost, 1e-7);
        Close.To(2.0 / 3, pads.ExceedanceProbability, 1e-7);
        Assert.All(pads.GradeProbabilities.Zip([0.4, 2.0 / 15, 2.0 / 15, 1.0 / 3, 0, 0]), pair => Close.To(pair.Second, pair.First, 1e-7));
    }

    [Fact]
    public void OwnAndSeismicSettlement_UseUpTheAllowance()
    {
        var result = Assess($"{Uniform}, building: {{own_settlement_m: 0.03, seismic_settlement_m: 0.01}}, options: [{Pads}, {Rigid}]");

        Close.To((0.025 - 0.004) / 0.01, result.Option("rigid").AllowableSubsidenceM, 1e-12);
        Close.To(0.004 + 0.005, result.Option("rigid").DifferentialSettlementM, 1e-12);
        Assert.Equal((0.0, 1.0), (result.Option("pads").AllowableSubsidenceM, result.Option("pads").ExceedanceProbability));
    }

    [Fact]
    public void Uplift_CountsAsSubsidenceDoes()
    {
        var result =
            Assess($"subsidence: {{exceedance: [{{value_m: -1, probability: 1}}, {{value_m: 1, probability: 0}}]}}, options: [{Pads}]");

        Close.To(2.0 / 3, result.Options[0].ExceedanceProbability, 1e-7);
    }

    [Fact]
    public void Stiffness_CountsWallsAndABlock_AndTakesTheShorterSide()
    {
        var option = Assess("""
            subsidence: {value_m: 1}, building: {width_m: 15, length_m: 10, wall_stiffness_kn_m2_per_m: 3e6},
            costs: {improvement_per_m3: 0.5},
            options: [{raft: {thickness_m: 0.6}, improvement: {length_m: 6, modulus_kpa: 200000}}]
            """).Options[0];

        Close.To((360_000 + 3e6 + 600_000) / 3e7, option.Kr, 1e-12);
        Close.To((90 * 6) + (900 * 0.5), option.FoundationCost, 1e-12);
    }

    [Fact]
    public void Tilt_OfANarrowBuilding_Governs()
    {
        var option = Assess($"subsidence: {{value_m: 0.2}}, building: {{width_m: 3}}, options: [{Pads}]").Options[0];

        Assert.False(option.Passes);
        Assert.Equal("Fails: it tilts by 1/200, more than 1/250.", option.Reason);
    }

    [Theory]
    [InlineData(0.0004, 0, true)]
    [InlineData(0.0005, 1, true)]
    [InlineData(-0.0015, 3, false)]
    [InlineData(0.02, 4, false)]
    public void Strain_GradesPadsButNotARaft(double strain, int grade, bool padsPass)
    {
        var result = Assess($"subsidence: {{value_m: 0.1}}, options: [{Pads}, {Rigid}]", request => request.Site.HorizontalStrain = strain);

        Assert.Equal((grade, padsPass), (result.Option("pads").DamageGrade, result.Option("pads").Passes));
        Assert.Equal((0, true), (result.Option("rigid").DamageGrade, result.Option("rigid").Passes));
        Assert.Equal(padsPass ? "pads" : "rigid", result.Choice.ByLifeCycleCost);
        Assert.Equal(result.Option("pads").RiskCost, result.Option("pads").ExpectedRiskCost, 1e-9);
    }

    [Fact]
    public void OwnTables_ReplaceTheCodes()
    {
        var result = Assess($$"""
            {{Uniform}}, options: [{{Pads}}], costs: {interruption_per_month: 30},
            criteria: {allowable_differential_settlement_m: 0.06,
              damage_grades: [{name: cracked, differential_settlement_m: 0.015, repair_share: 0.1, months_out: 2}]}
            """);

        Assert.Equal("cracked", result.Options[0].Damage);
        Close.To(0.8 * (450 + 200), result.Options[0].ExpectedRiskCost, 1e-7);
        Close.To(0.2, result.Options[0].ExceedanceProbability, 1e-7);
    }

    [Fact]
    public void ThickerRaft_NeverFaresWorse() =>
        Gen.Select(Gen.Double[0.2, 2], Gen.Double[0.01, 1], Gen.Double[0.05, 5], Gen.Double[0, 0.1]).Sample(
            (thickness, more, most, own) =>
            {
                var request = Request(Uniform);
                (request.Subsidence.Exceedance[1].ValueM, request.Building.OwnSettlementM) = (most, own);
                request.Options.Add(new FoundationOption { Raft = new() { ThicknessM = thickness } });
                request.Options.Add(new FoundationOption { Raft = new() { ThicknessM = thickness + more } });
                var options = request.Run().Options;
                Assert.True(options[1].DifferentialSettlementM <= options[0].DifferentialSettlementM);
                Assert.True(options[1].ExceedanceProbability <= options[0].ExceedanceProbability);
                Assert.True(options[1].ExpectedRiskCost <= options[0].ExpectedRiskCost);
                Assert.All(options, option => Close.To(1, option.GradeProbabilities.Sum(), 1e-12));
            },
            seed: "0N0XIzNsQ0O2",
            threads: 1);

    private static OptionResult PadsUnder(double subsidenceM, double f2) =>
        Assess($"subsidence: {{value_m: {subsidenceM}}}, site: {{f2: {f2}}}, options: [{Pads}]").Options[0];
}
