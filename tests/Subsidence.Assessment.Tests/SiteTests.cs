using static Subsidence.Assessment.Tests.Studies;

namespace Subsidence.Assessment.Tests;

public class SiteTests
{
    [Theory]
    [InlineData("evidence: {}", StudyNeed.NotEnoughData, 0)]
    [InlineData("evidence: {signs_nearby: true}", StudyNeed.SurveyNeeded, 0)]
    [InlineData("evidence: {subsidence_m_per_year: 0.002}", StudyNeed.NotEnoughData, 0)]
    [InlineData("evidence: {subsidence_m_per_year: 0.01, ten_year_water_fall_m: 5}, area_m2: 500", StudyNeed.NotRequired, 3)]
    [InlineData("evidence: {subsidence_m_per_year: 0.011, ten_year_water_fall_m: 0}, area_m2: 500", StudyNeed.Required, 3)]
    [InlineData("evidence: {ten_year_water_fall_m: 5.1}, area_m2: 1.1e6", StudyNeed.Required, 1)]
    [InlineData("evidence: {ten_year_water_fall_m: 10.1}", StudyNeed.Required, 1)]
    [InlineData("evidence: {subsidence_m_per_year: 0.021}", StudyNeed.Required, 1)]
    public void Study_FollowsTheEvidence(string site, StudyNeed need, int grade)
    {
        var study = Assess($"{Uniform}, site: {{{site}}}").Study;

        Assert.Equal((need, grade), (study.Need, study.ConsultantGrade));
    }

    [Theory]
    [InlineData(1000, StudyNeed.Required)]
    [InlineData(1001, StudyNeed.NotEnoughData)]
    public void Study_CountsObservationsWithinAKilometre(double distanceM, StudyNeed need) =>
        Assert.Equal(
            need,
            Assess($"{Uniform}, observations: [{{distance_m: {distanceM}, subsidence: {{years: [0, 4], values_m: [0, 0.06]}}}}]")
            .Study.Need);

    [Theory]
    [InlineData("site: {investigation: {borehole_spacing_m: 600}}", "borehole_spacing")]
    [InlineData("site: {area_m2: 50000}", "profile_spacing")]
    [InlineData("site: {investigation: {bedrock_assumed: true}}", "profile_to_bedrock")]
    [InlineData("site: {features: [SITE_FEATURE_RIVER_OR_SEA]}", "seepage_analysis_needed")]
    [InlineData("site: {features: [SITE_FEATURE_QANAT]}", "qanat")]
    [InlineData(
        "observations: [{method: SURVEY_METHOD_INSAR, error_m: 0.012, subsidence: {years: [0], values_m: [0]}}]",
        "measurement_error")]
    [InlineData("observations: [{subsidence: {years: [0, 1, 2], values_m: [0, 0, 0]}}]", "yearly_record")]
    public void Shortfall_IsAFindingWithItsClause(string fields, string code)
    {
        Assert.StartsWith("BHRC-02-104-00 ", Assess($"{Uniform}, {fields}").Finding(code).Clause, StringComparison.Ordinal);
        Assert.False(Assess(Uniform).Has(code));
    }

    [Theory]
    [InlineData("site: {crack_survey: [{past_subsidence_m: 1, damage_grade: 0}]}", 0.015)]
    [InlineData("site: {crack_survey: [{past_subsidence_m: 2, crack_width_mm: 25}]}", 0.065)]
    [InlineData("site: {crack_survey: [{past_subsidence_m: 1, crack_width_mm: 1}, {past_subsidence_m: 1, crack_width_mm: 3}]}", 0.04)]
    [InlineData("site: {crack_survey: [{past_subsidence_m: 1, damage_grade: 3, f1: 0.75, own_differential_settlement_m: 0.005}]}", 0.08)]
    [InlineData("site: {crack_survey: [{past_subsidence_m: 1, damage_grade: 0, own_differential_settlement_m: 0.02}]}", 1.0 / 70)]
    [InlineData("site: {setting: {position: PLAIN_POSITION_MIDDLE}}", 1.0 / 70)]
    [InlineData("site: {setting: {position: PLAIN_POSITION_MIDDLE, gradient_per_year: 0.00007}}", 0.1)]
    [InlineData("site: {setting: {position: PLAIN_POSITION_MIDDLE}}, building: {important: true}", 0.1)]
    [InlineData("site: {setting: {position: PLAIN_POSITION_EDGE}}", 0.1)]
    public void F2_ComesFromSurveyOrSetting(string fields, double f2) =>
        Close.To(f2, Assess($"{Uniform}, {fields}", request => request.Site.ClearF2()).F2.Value, 1e-12);

    [Fact]
    public void F2_FromAGrade_ReportsItsRange()
    {
        var f2 =
            Assess($"{Uniform}, site: {{crack_survey: [{{past_subsidence_m: 1, damage_grade: 3}}]}}", request => request.Site.ClearF2()).F2;

        Assert.Equal((0.05, 0.08), (f2.Low, f2.High));
    }

    [Theory]
    [InlineData(100.8, true, 0.2, BuildOutcome.BuildWithMeasures)]
    [InlineData(100.5, false, 0.5, BuildOutcome.DoNotBuild)]
    [InlineData(99, false, 1, BuildOutcome.DoNotBuild)]
    public void Flood_ComparesTheLevelAfterSubsidence(double finishedM, bool passes, double probability, BuildOutcome outcome)
    {
        var result = Assess($"{Uniform}, site: {{flood: {{finished_level_m: {finishedM}, flood_level_m: 100}}}}");

        Assert.Equal((passes, outcome), (result.Flood.Passes, result.Decision.Outcome));
        Close.To(probability, result.Flood.Probability, 1e-6);
        Close.To(100.9, result.Flood.RequiredFinishedLevelM, 1e-12);
    }

    [Fact]
    public void Fissures_AreGroutedAtACost_EvenUnderPads()
    {
        var result = Assess("subsidence: {value_m: 0.1}, site: {fissures: [{depth_m: 3, length_m: 20}]}, costs: {grouting_per_m3: 0.5}");

        Assert.Equal((360.0, 180.0), (result.Fissures.VolumeM3, result.ProbabilityVerdict.ExtraCost));
        Assert.Equal((BuildOutcome.BuildWithMeasures, 4680.0), (result.Decision.Outcome, result.Option("pads").InitialCost));
    }

    [Theory]
    [InlineData(2.2, Rigid, 3)]
    [InlineData(1, Rigid, 1)]
    [InlineData(2.2, "{raft: {thickness_m: 1}, piles: {length_m: 20, diameter_m: 0.8, count: 72}}", 1)]
    public void Joints_SplitALongRaftNearItsLimit(double subsidenceM, string option, int parts)
    {
        var joints = Assess(
                $"subsidence: {{value_m: {subsidenceM}}}, building: {{length_m: 45, boundary_wall_length_m: 70}}, "
                + $"options: [{option}]").Joints;

        Assert.Equal((parts, 1, 1), (joints.PartsAlongLength, joints.PartsAcrossWidth, joints.BoundaryWallJoints));
    }

    [Theory]
    [InlineData("site: {section_distance_m: 25}", 0.0005)]
    [InlineData("site: {}", 0.002)]
    public void Section_GivesStrainAtTheSiteOrItsWorst(string site, double strain)
    {
        // SUB = x² / 10⁵ over H = x / 2, so with k = 1 the strain is 2·x / 10⁵.
        var result = Assess($$"""
            {{Uniform}}, {{site}}, strain: {k: 1, section: [
              {distance_m: 0, subsidence_m: 0, bedrock_depth_m: 0}, {distance_m: 40, subsidence_m: 0.016, bedrock_depth_m: 20},
              {distance_m: 100, subsidence_m: 0.1, bedrock_depth_m: 50}]}
            """);

        Close.To(strain, result.SiteStrain.GroundStrain, 1e-9);
        Assert.Equal((strain > 0.001, strain > 0.001), (result.SiteStrain.RaftRequired, result.SiteStrain.FissuresExpected));
    }
}
