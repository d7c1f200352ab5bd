using static Subsidence.Assessment.Tests.Studies;

namespace Subsidence.Assessment.Tests;

/// <summary>A 60 m bed that follows its head at once, so each metre of fall gives 60 × 0.0005 = 30 mm.</summary>
public class GroundTests
{
    private const string Ground = """
        ground: {
          layers: [
            {name: cover, thickness_m: 12, unit_weight_kn_per_m3: 20, aquifer: top, incompressible: true},
            {name: bed, thickness_m: 60, unit_weight_kn_per_m3: 20, aquifer: deep,
              skeletal_storage: {elastic_per_m: 1e-5, inelastic_per_m: 5e-4}},
            {name: rock, bedrock: true}],
          aquifers: [
            {name: top, unconfined: true, water_depth: {years: [2000, 2020], values_m: [5, 5]}, future: {decline_m_per_year: 0}},
            {name: deep, water_depth: {years: [2000, 2020], values_m: [0, 4]}, future: {decline_m_per_year: 0.1}}]}
        """;

    private const string Piles = "{name: piles, raft: {thickness_m: 1}, piles: {length_m: 36, diameter_m: 0.8, count: 24}}";

    [Fact]
    public void Subsidence_CountsFromConstructionToTheEndOfLife()
    {
        var result = Assess($"{Ground}, building: {{construction_year: 2030, service_life_years: 40}}");

        Close.To(0.03 * 4, result.DesignSubsidenceM, 1e-3);
        Assert.Equal((2000.0, 2070.0), (result.Forecast.Subsidence.Years[0], result.Forecast.Subsidence.Years[^1]));
        Assert.Equal(Severity.Critical, result.Finding("reliability_mandatory").Severity);
        Assert.True(result.Subsidence.Certain && result.Has("subsidence_certain") && result.Forecast.Findings.Count == 0);
    }

    [Fact]
    public void UncertainFall_GivesTheCurve_AndOtherInputsStayOutOfTheForecast()
    {
        // SUB is uniform from 0 to 0.3 m. Pads bear 1/6 m at F2 = 0.2, and all of it at 0.1.
        var result = Assess($$$"""
            {{{Ground}}}, options: [{{{Pads}}}],
            uncertainty: {samples: 4000, variables: [
              {input: site.f2, uniform: {min: 0.2, max: 0.2}},
              {input: 'ground.aquifers[deep].future.decline_m_per_year', uniform: {min: 0, max: 0.2}}]}
            """);

        Close.To(0.15, result.DesignSubsidenceM, 0.05);
        Close.To(1 - (1 / 1.8), result.Options[0].ExceedanceProbability, 0, 0.025);
        Assert.Equal(2020, result.Subsidence.ConstructionYear);
    }

    [Fact]
    public void Piles_BelowTheWaterTable_EscapeWhatCompactsAboveTwoThirdsOfThem()
    {
        var result = Assess($"{Ground}, options: [{Piles}]");

        Close.To(0.15 * (72 - 24) / 60, result.Options[0].SubsidenceM, 2e-3);
    }

    [Fact]
    public void Piles_ThatWaterMayLeave_EscapeNothing()
    {
        // The central table stays at 5 m, but one time in ten it falls by 0.72 m a year, to 41 m.
        var result = Assess($$$"""
            {{{Ground}}}, options: [{{{Piles}}}],
            uncertainty: {variables: [{input: 'ground.aquifers[top].future.decline_m_per_year', range: {min: 0, max: 0.8}}]}
            """);

        Assert.Equal(result.DesignSubsidenceM, result.Options[0].SubsidenceM);
    }

    [Fact]
    public void Faults_OfGroundBuildingAndVariables_ComeAtOnce()
    {
        var request = Request($$$"""
            {{{Ground}}}, building: {storeys: 0, construction_year: 1990},
            uncertainty: {variables: [{input: site.f2, range: {min: 0.05, max: 0.1}}, {input: ground.nothing, range: {min: 0, max: 1}}]}
            """);
        request.Ground.Layers[1].Aquifer = "depe";

        var faults = Assert.Throws<InvalidInputException>(() => AssessJob.Create(request)).Faults;

        Assert.Equal(
            ["building.construction_year", "building.storeys", "ground.layers[bed].aquifer", "uncertainty.variables[1].input"],
            faults.Select(fault => fault.Path).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("[2000, 2005, 2010]", CheckStatus.Met)]
    [InlineData("[2000, 2003, 2010]", CheckStatus.NotMet)]
    [InlineData("[2002, 2006, 2010]", CheckStatus.NotMet)]
    public void Calibration_NeedsThreeValuesOverTenYears(string years, CheckStatus status)
    {
        var result = Assess($"{Ground}, observations: [{{subsidence: {{years: {years}, values_m: [0, 0.03, 0.06]}}}}]");

        Assert.Equal(status, result.DataChecks.Single(check => check.Code == "calibration_record").Status);
        Assert.Equal(status == CheckStatus.NotMet, result.Has("reliability_mandatory"));
        Close.To(2, result.Study.TenYearWaterFallM, 1e-9);
    }

    [Fact]
    public void ShortHeadRecord_NeverShowsThatNoStudyIsNeeded()
    {
        var result = Assess($"{Ground}, site: {{evidence: {{subsidence_m_per_year: 0}}}}", request =>
            request.Ground.Aquifers[0].WaterDepth.Years[0] = request.Ground.Aquifers[1].WaterDepth.Years[0] = 2017);

        Assert.Equal(StudyNeed.NotEnoughData, result.Study.Need);
        Assert.True(result.Has("groundwater_record"));
    }
}
