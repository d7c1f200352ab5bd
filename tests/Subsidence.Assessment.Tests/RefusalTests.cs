using static Subsidence.Assessment.Tests.Studies;

namespace Subsidence.Assessment.Tests;

public class RefusalTests
{
    [Theory]
    [InlineData("subsidence: {value_m: 1}", "subsidence")]
    [InlineData("subsidence: {exceedance: [{value_m: 0.5, probability: 0}]}", "subsidence.exceedance[2].value_m")]
    [InlineData("subsidence: {exceedance: [{value_m: 2, probability: 0.1}]}", "subsidence.exceedance[2].probability")]
    [InlineData("site: {cause: SUBSIDENCE_CAUSE_MINING}", "site.cause")]
    [InlineData("building: {kind: STRUCTURE_KIND_PIPELINE}", "building.kind")]
    [InlineData("site: {crack_survey: [{name: a, past_subsidence_m: 1}]}", "site.crack_survey[a]")]
    [InlineData("site: {section_distance_m: 4}", "site.section_distance_m")]
    [InlineData("options: [{name: a}]", "options[a]")]
    [InlineData("options: [{name: a, piles: {length_m: 9, diameter_m: 1, count: 4}}]", "options[a].raft")]
    [InlineData("options: [{raft: {thickness_m: 1}, piles: {length_m: 9, diameter_m: 1, count: 200}}]", "options[0].piles.count")]
    [InlineData(
        "options: [{raft: {thickness_m: 1}, improvement: {length_m: 9, diameter_m: 1, modulus_kpa: 1e5}}]",
        "options[0].improvement.spacing_m")]
    [InlineData("options: [{pads: {}}], search: {}", "search")]
    [InlineData("search: {pile_diameter_m: 2.6}", "search.pile_spacing_m")]
    [InlineData(
        "criteria: {damage_grades: [{differential_settlement_m: 0.1}, {differential_settlement_m: 0.1}]}",
        "criteria.damage_grades[1].differential_settlement_m")]
    [InlineData(
        "uncertainty: {variables: [{input: building.service_life_years, range: {min: 30, max: 60}}]}",
        "uncertainty.variables[0].input")]
    public void Create_OneFault_NamesItsField(string fields, string path)
    {
        var request = Request(Uniform);
        request.MergeFrom(Request(fields));

        Assert.Equal(path, Assert.Single(Refuse(request)).Path);
    }

    [Fact]
    public void Create_EmptyRequest_AsksForBuildingAndSubsidence() =>
        Assert.Equal(["building", "subsidence"], Refuse(new()).Select(fault => fault.Path));

    [Fact]
    public void Create_CurveThatMissesTheMedian_IsRefused() =>
        Assert.Equal(
            "subsidence.exceedance",
            Assert.Single(Refuse(Request("subsidence: {exceedance: [{value_m: 1, probability: 0.2}, {value_m: 2, probability: 0}]}")))
                .Path);

    private static IReadOnlyList<Fault> Refuse(AssessRequest request) =>
        Assert.Throws<InvalidInputException>(() => AssessJob.Create(request)).Faults;
}
