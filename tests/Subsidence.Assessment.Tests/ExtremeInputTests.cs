using static Subsidence.Assessment.Tests.Studies;

namespace Subsidence.Assessment.Tests;

public class ExtremeInputTests
{
    private const string Full = """
        site: {
          crack_survey: [{past_subsidence_m: 1, damage_grade: 2, f1: 0.75}], fissures: [{depth_m: 2, length_m: 9}],
          flood: {finished_level_m: 3, flood_level_m: 1}, evidence: {}, investigation: {}, setting: {}},
        building: {boundary_wall_length_m: 50, storey_counts: [{storeys: 1}, {storeys: 3}]},
        criteria: {damage_grades: [{differential_settlement_m: 0.03}]},
        strain: {section: [
          {distance_m: 0, subsidence_m: 0, bedrock_depth_m: 9}, {distance_m: 90, subsidence_m: 0.3, bedrock_depth_m: 40},
          {distance_m: 200, subsidence_m: 1, bedrock_depth_m: 90}]},
        observations: [{subsidence: {years: [0, 9], values_m: [0, 1]}}]
        """;

    private const string Listed = """
        options: [
          {strips: {}}, {raft: {thickness_m: 1}, piles: {length_m: 9, diameter_m: 0.5, count: 1}},
          {raft: {thickness_m: 1}, improvement: {length_m: 9, modulus_kpa: 1e5}}]
        """;

    [Theory]
    [InlineData($"{Uniform}, {Listed}")]
    [InlineData("subsidence: {value_m: 1}, search: {}")]
    public void Assess_FieldsLeftOutOrAtTheirLimits_IsRefusedOrFinite(string fields)
    {
        var random = new Random(1);
        int answered = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            var request = Request($"{Full}, {fields}");
            Extremes.Push(request, fields: 6, random);

            var failure = Record.Exception(() => request.Run());
            Assert.True(failure is null or InvalidInputException, $"{request}\n{failure}");
            answered += failure is null ? 1 : 0;
        }

        Assert.InRange(answered, 30, 299);
    }
}
